//! A byte stream that the Y4M decoder reads while we count it and look ahead in it.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, BufReader, Read};
use std::rc::Rc;

/// Clones share one stream.
#[derive(Clone)]
pub struct Input(Rc<RefCell<Stream>>);

struct Stream {
    source: BufReader<Box<dyn Read>>,
    lookahead: VecDeque<u8>,
    position: u64,
}

impl Input {
    pub fn new(source: Box<dyn Read>) -> Self {
        Self(Rc::new(RefCell::new(Stream {
            source: BufReader::new(source),
            lookahead: VecDeque::new(),
            position: 0,
        })))
    }

    /// The next `count` bytes, or as many as are left. They will be read again.
    pub fn peek(&self, count: usize) -> io::Result<Vec<u8>> {
        let Stream { source, lookahead, .. } = &mut *self.0.borrow_mut();
        io::copy(&mut source.take(count.saturating_sub(lookahead.len()) as u64), lookahead)?;
        Ok(lookahead.iter().copied().take(count).collect())
    }

    /// Reads through the next line feed, and returns what came before it, or `None` if the stream
    /// ends or `limit` bytes pass first.
    pub fn line(&self, limit: usize) -> io::Result<Option<Vec<u8>>> {
        let (mut line, mut byte) = (Vec::new(), [0]);
        while line.len() < limit && self.clone().read(&mut byte)? == 1 {
            if byte == *b"\n" {
                return Ok(Some(line));
            }
            line.extend(byte);
        }
        Ok(None)
    }

    /// Makes `bytes` the next to be read, in place of as many that were.
    pub fn unread(&self, bytes: &[u8]) {
        let Stream { lookahead, position, .. } = &mut *self.0.borrow_mut();
        bytes.iter().rev().for_each(|&byte| lookahead.push_front(byte));
        *position -= bytes.len() as u64;
    }

    /// The number of bytes read.
    pub fn position(&self) -> u64 {
        self.0.borrow().position
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Stream { source, lookahead, position } = &mut *self.0.borrow_mut();
        let count = lookahead.chain(source).read(buffer)?;
        *position += count as u64;
        Ok(count)
    }
}

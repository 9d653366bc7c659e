//! Which of a crate's files name items of which others.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::UseTree;

/// A module's path from the crate's root, or any other path.
pub type Segments = Vec<String>;

#[derive(Default)]
pub struct Source {
    /// What each name that `use` binds stands for.
    bindings: Vec<(String, Segments)>,
    /// Every path in the file, and whether it is only re-exported.
    pub paths: Vec<(Segments, bool)>,
}

pub struct Crate(pub BTreeMap<Segments, Source>);

impl Crate {
    pub fn read(directory: &Path) -> Self {
        let mut files = Vec::new();
        find_files(directory, "", &mut files);
        Self::parse(files.iter().map(|(name, text)| (name.as_str(), text.as_str())))
    }

    /// Takes each file's path within `src`, and its text.
    pub fn parse<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let module = |(name, text): (&str, &str)| {
            let parts = name.trim_end_matches(".rs").split('/');
            let mut source = Source::default();
            source.scan(text.parse().expect(name), 0);
            (
                parts
                    .filter(|part| !["mod", "lib", "main"].contains(part))
                    .map(Into::into)
                    .collect(),
                source,
            )
        };
        Self(files.into_iter().map(module).collect())
    }

    /// The other modules that define what `module` names.
    pub fn imports(&self, module: &Segments, with_exports: bool) -> BTreeSet<Segments> {
        let paths = self.0[module].paths.iter().filter(|(_, is_export)| with_exports || !is_export);
        let homes = paths.flat_map(|(path, _)| self.homes(module.clone(), path, &[]));
        homes.filter(|home| home != module).collect()
    }

    /// Where a path leads from `module`. A name that a `cfg` chooses may lead to several places.
    fn homes(&self, mut module: Segments, path: &[String], followed: &[Segments]) -> Vec<Segments> {
        let Some((name, rest)) = path.split_first() else { return vec![module] };
        let child = [module.clone(), vec![name.clone()]].concat();
        match name.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            _ if self.0.contains_key(&child) => module = child,
            _ => {
                let bindings = self.0[&module].bindings.iter();
                // Following a name twice, as `use name;` of a macro would, leads nowhere new.
                let is_new = !followed.contains(&child);
                let followed = [followed, &[child]].concat();
                let homes: Vec<_> = bindings
                    .filter(|(bound, _)| is_new && bound == name)
                    .flat_map(|(_, to)| self.homes(module.clone(), &[to, rest].concat(), &followed))
                    .collect();
                return if homes.is_empty() { vec![module] } else { homes };
            }
        }
        self.homes(module, rest, followed)
    }
}

impl Source {
    /// It reads tokens, not syntax, so as to see into macros. `depth` counts inline modules.
    fn scan(&mut self, stream: TokenStream, depth: usize) {
        let is = |token: &TokenTree, text: &str| {
            !matches!(token, TokenTree::Group(_)) && token.to_string() == text
        };
        let tokens: Vec<_> = stream.into_iter().filter(|token| !is(token, "$")).collect();
        let mut at = 0;
        while at < tokens.len() {
            let follows = |back: usize, text: &str| at >= back && is(&tokens[at - back], text);
            let rest = &tokens[at + 1..];
            match &tokens[at] {
                TokenTree::Group(_) if follows(1, "pub") => {}
                TokenTree::Group(group) => {
                    let is_module = follows(2, "mod") && group.delimiter() == Delimiter::Brace;
                    self.scan(group.stream(), depth + usize::from(is_module));
                }
                TokenTree::Ident(word) if word == "use" && !is(&rest[0], "<") => {
                    let length = rest.iter().position(|token| is(token, ";")).unwrap();
                    let tree = syn::parse2(rest[..length].iter().cloned().collect()).unwrap();
                    self.add_use(Vec::new(), &tree, follows(1, "pub") || follows(2, "pub"), depth);
                    at += length;
                }
                TokenTree::Ident(word) => {
                    let mut path = vec![word.to_string()];
                    while let [a, b, TokenTree::Ident(next), ..] = &tokens[at + 1..]
                        && is(a, ":")
                        && is(b, ":")
                    {
                        path.push(next.to_string());
                        at += 3;
                    }
                    if path.len() > 1 {
                        self.paths.push((from_file(path, depth), false));
                    }
                }
                _ => {}
            }
            at += 1;
        }
    }

    fn add_use(&mut self, mut path: Segments, tree: &UseTree, is_export: bool, depth: usize) {
        let (last, name) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_use(path, &step.tree, is_export, depth);
            }
            UseTree::Group(group) => {
                let add = |tree| self.add_use(path.clone(), tree, is_export, depth);
                return group.items.iter().for_each(add);
            }
            UseTree::Glob(_) => {
                assert!(!is_export, "the glob of {path:?} hides where its items come from");
                return self.paths.push((from_file(path, depth), false));
            }
            UseTree::Name(leaf) => (&leaf.ident, &leaf.ident),
            UseTree::Rename(leaf) => (&leaf.ident, &leaf.rename),
        };
        path.push(last.to_string());
        let path = from_file(path, depth);
        self.bindings.push((name.to_string(), path.clone()));
        self.paths.push((path, is_export));
    }
}

/// A path in an inline module, as the file itself would write it.
fn from_file(mut path: Segments, depth: usize) -> Segments {
    for step in path.iter_mut().take(depth).filter(|step| *step == "super") {
        *step = "self".into();
    }
    path
}

fn find_files(directory: &Path, prefix: &str, files: &mut Vec<(String, String)>) {
    for entry in fs::read_dir(directory).unwrap().map(Result::unwrap) {
        let name = format!("{prefix}{}", entry.file_name().to_str().unwrap());
        if entry.path().is_dir() {
            find_files(&entry.path(), &format!("{name}/"), files);
        } else if name.ends_with(".rs") {
            files.push((name, fs::read_to_string(entry.path()).unwrap()));
        }
    }
}

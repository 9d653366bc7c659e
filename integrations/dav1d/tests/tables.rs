//! The choice of backend, and what a table is given. `peers` compares the entries with dav1d's own.

use std::ffi::c_void;
use std::ptr;

use pelkit::av1::{Filter, Filters};
use pelkit::{Backend, BitDepth, Sample};
use pelkit_dav1d::{Error, Host, Kernels, Table};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

fn filled(kernels: Kernels, table: Table) -> Vec<*const c_void> {
    let mut slots = vec![ptr::null(); table.slots()];
    kernels.fill(table, &mut slots).unwrap();
    slots
}

#[test]
fn a_cpu_mask_only_lowers_the_backend() {
    let chosen = |mask| Kernels::with_cpu_mask(BitDepth::Eight, mask).unwrap().backend();
    assert_eq!(chosen(!0), Backend::best());
    assert_eq!(chosen(0), Backend::Scalar);
    if Backend::Avx2.is_available() && matches!(Backend::best(), Backend::Avx2 | Backend::Avx512) {
        let expected = [Backend::Scalar, Backend::Sse41, Backend::Avx2, Backend::Scalar];
        assert_eq!([3, 39, 47, 24].map(chosen), expected);
    }
}

#[test]
fn bad_requests_name_their_cause_and_write_nothing() {
    let error = Kernels::new(BitDepth::Nine).unwrap_err();
    assert!(error.to_string().contains("8, 10 or 12"), "{error}");
    let missing = *Backend::ALL.iter().find(|backend| !backend.is_available()).unwrap();
    let error = Kernels::with_backend(BitDepth::Ten, missing).unwrap_err();
    assert_eq!(error, Error::Kernels(pelkit::Error::BackendUnavailable(missing)));

    let mut slots = [ptr::null(); 5];
    let error = Kernels::new(BitDepth::Ten).unwrap().fill(Table::Cdef, &mut slots).unwrap_err();
    assert_eq!(error.to_string(), "the table Cdef has 4 slots, not 5");
    assert_eq!(slots, [ptr::null(); 5]);
}

#[test]
fn slots_that_differ_between_the_hosts_wait_until_one_is_named() {
    let kernels = Kernels::new(BitDepth::Eight).unwrap();
    let all = [kernels, kernels.for_host(Host::Dav1d), kernels.for_host(Host::Rav1d)];
    let [either, dav1d, rav1d] = all.map(|kernels| filled(kernels, Table::MotionCompensation));
    assert_eq!(either[43..46], [ptr::null(), dav1d[44], ptr::null()]);
    assert_eq!(rav1d[43..46], [dav1d[45], dav1d[44], dav1d[43]]);
    assert!(dav1d[43] != dav1d[45] && !dav1d[43..46].contains(&ptr::null()));
    assert!(filled(kernels, Table::MotionVectors)[0].is_null());
}

/// rav1d always passes `bitdepth_max`, and more after it.
type Put<S> = unsafe extern "C" fn(*mut S, isize, *const S, isize, i32, i32, i32, i32, i32, usize);

fn puts_match_the_raw_entry<S: Sample>(depth: BitDepth) {
    let mut random = StdRng::seed_from_u64(1);
    let max = i32::from(depth.max_sample());
    let src: Vec<S> = (0..40 * 40).map(|_| S::truncate(random.random_range(0..=max))).collect();
    let src = src[4 * 40 + 4..].as_ptr();
    let raw = pelkit::av1::Kernels::<S>::with_backend(depth, Backend::Scalar).unwrap().table().put;
    let pairs = [(1, Filters::new(Filter::Regular, Filter::Smooth)), (9, Filters::BILINEAR)];
    for backend in Backend::available() {
        let slots =
            filled(Kernels::with_backend(depth, backend).unwrap(), Table::MotionCompensation);
        for ((slot, filters), (x, y)) in pairs.into_iter().zip([(3, 14), (0, 5)]) {
            let (mut ours, mut expected) = ([S::default(); 16 * 8], [S::default(); 16 * 8]);
            let size = size_of::<S>() as isize;
            // SAFETY: this is the slot's type, and the source has margins of 4 and more.
            unsafe {
                let put: Put<S> = std::mem::transmute(slots[slot]);
                put(ours.as_mut_ptr(), 16 * size, src, 40 * size, 16, 8, x, y, max, !0);
                raw(expected.as_mut_ptr(), 16, src, 40, 16, 8, x as _, y as _, filters, depth);
            }
            assert_eq!(ours, expected, "{backend} at {depth} bits");
        }
    }
}

#[test]
fn entries_take_strides_in_bytes_and_the_largest_sample() {
    puts_match_the_raw_entry::<u8>(BitDepth::Eight);
    puts_match_the_raw_entry::<u16>(BitDepth::Ten);
    puts_match_the_raw_entry::<u16>(BitDepth::Twelve);
}

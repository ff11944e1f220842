//! Finds out which vectors an x86-64 processor has, without the standard library.
//!
//! Enabling a feature lets the compiler use all that it implies, and a virtual machine may report
//! any mixture. So each level asks for every feature that Rust takes its own to imply.

use core::arch::x86_64::{__cpuid_count, _xgetbv};

use super::Level;

/// In ECX of leaf 1.
const SSE3: u32 = 1 << 0;
const SSSE3: u32 = 1 << 9;
const FMA: u32 = 1 << 12;
const SSE4_1: u32 = 1 << 19;
const SSE4_2: u32 = 1 << 20;
const XSAVE: u32 = 1 << 26;
const OSXSAVE: u32 = 1 << 27;
const AVX: u32 = 1 << 28;
const F16C: u32 = 1 << 29;
/// In EBX of leaf 7.
const AVX2: u32 = 1 << 5;
const BMI2: u32 = 1 << 8;
const AVX512F: u32 = 1 << 16;
const AVX512BW: u32 = 1 << 30;
/// In ECX of leaf 7.
const AVX512VBMI: u32 = 1 << 1;
/// In XCR0: the registers that the system saves.
const YMM_STATE: u32 = 0b110;
const ZMM_STATE: u32 = 0b1110_0000;

/// What the processor and the system report. What cannot be asked for is 0.
#[derive(Clone, Copy, Default)]
struct Features {
    leaf1_ecx: u32,
    leaf7_ebx: u32,
    leaf7_ecx: u32,
    xcr0: u32,
}

/// The highest level that can be used.
pub(super) fn detect() -> Level {
    Features::read().level()
}

fn has(register: u32, bits: u32) -> bool {
    register & bits == bits
}

impl Features {
    fn read() -> Self {
        #[allow(unused_unsafe, reason = "it is unsafe in older versions of Rust")]
        // SAFETY: every x86-64 processor has this instruction, outside an SGX enclave.
        let cpuid = |leaf| unsafe { __cpuid_count(leaf, 0) };
        let mut features = Features { leaf1_ecx: cpuid(1).ecx, ..Features::default() };
        if cpuid(0).eax >= 7 {
            let leaf7 = cpuid(7);
            features.leaf7_ebx = leaf7.ebx;
            features.leaf7_ecx = leaf7.ecx;
        }
        if has(features.leaf1_ecx, XSAVE | OSXSAVE) {
            // SAFETY: the processor has this instruction, and the system has enabled it.
            features.xcr0 = unsafe { _xgetbv(0) } as u32;
        }
        features
    }

    fn level(self) -> Level {
        let has_narrow = has(self.leaf1_ecx, SSE3 | SSSE3);
        let has_avx2 = has(self.leaf1_ecx, SSE4_1 | SSE4_2 | AVX)
            && has(self.leaf7_ebx, AVX2)
            && has(self.xcr0, YMM_STATE);
        let has_avx512 = has(self.leaf1_ecx, FMA | F16C)
            && has(self.leaf7_ebx, BMI2 | AVX512F | AVX512BW)
            && has(self.leaf7_ecx, AVX512VBMI)
            && has(self.xcr0, ZMM_STATE);
        match (has_narrow, has_avx2, has_avx512) {
            (false, _, _) => Level::Portable,
            (true, false, _) => Level::Narrow,
            (true, true, false) => Level::Avx2,
            (true, true, true) => Level::Avx512,
        }
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::is_x86_feature_detected as detected;

    use super::*;

    #[test]
    fn the_level_is_what_std_detects() {
        let levels = [
            (Level::Narrow, detected!("ssse3")),
            (Level::Avx2, detected!("avx2")),
            (Level::Avx512, detected!("avx512bw") && detected!("avx512vbmi")),
        ];
        for (level, is_detected) in levels {
            assert_eq!(detect() >= level, is_detected, "{level:?}");
        }
    }

    #[test]
    fn each_implied_feature_is_needed() {
        let all = Features { leaf1_ecx: !0, leaf7_ebx: !0, leaf7_ecx: !0, xcr0: !0 };
        assert_eq!(all.level(), Level::Avx512);
        for (features, left) in [
            (&[SSE3, SSSE3][..], Level::Portable),
            (&[SSE4_1, SSE4_2, AVX], Level::Narrow),
            (&[FMA, F16C], Level::Avx2),
        ] {
            for missing in features {
                assert_eq!(Features { leaf1_ecx: !missing, ..all }.level(), left, "{missing:#x}");
            }
        }
        assert_eq!(Features { leaf7_ebx: !AVX2, ..all }.level(), Level::Narrow);
        for missing in [BMI2, AVX512F, AVX512BW] {
            assert_eq!(
                Features { leaf7_ebx: !missing, ..all }.level(),
                Level::Avx2,
                "{missing:#x}"
            );
        }
        assert_eq!(Features { leaf7_ecx: !AVX512VBMI, ..all }.level(), Level::Avx2);
        assert_eq!(Features { xcr0: !YMM_STATE, ..all }.level(), Level::Narrow);
        assert_eq!(Features { xcr0: !ZMM_STATE, ..all }.level(), Level::Avx2);
    }
}

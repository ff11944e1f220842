//! Sets `rust_1_89` for a compiler that has AVX-512, and what `src/compat.rs` takes from `core`.

#![forbid(unsafe_code)]

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(rust_1_89)");
    if minor_version().is_some_and(|minor| minor >= 89) {
        println!("cargo::rustc-cfg=rust_1_89");
    }
}

/// The 95 of `rustc 1.95.0`. A nightly may not yet have all that its release has, so it counts as
/// the release before.
fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    minor.checked_sub(version.contains("nightly").into())
}

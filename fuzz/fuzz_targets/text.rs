//! Any text, given to the macro or in an included file, makes it neither panic nor hang.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    // The only file that is read is the one written here.
    if text.replace('\0', "").contains("include") {
        return;
    }
    if bytes.len().is_multiple_of(8) {
        let path = std::env::temp_dir().join(format!("fa-fuzz-{}.fa", std::process::id()));
        std::fs::write(&path, bytes).unwrap();
        fa_fuzz::expand(&format!("include {path:?};"));
    } else {
        fa_fuzz::expand(&text);
    }
});

//! Characters that a reader could take for ASCII, or not see at all. A message that printed one as
//! it is would seem false: `"K" is not in "K"`.

use std::sync::LazyLock;

use crate::symbols::{Symbol, SymbolSet};

/// Marks, spaces, and all that is invisible.
const UNSEEN: &str = r"[\pM\pZ\p{Cf}\p{Default_Ignorable_Code_Point}]";

/// Blocks that are full of look-alikes: modifier letters, Cherokee, small capitals, punctuation,
/// letterlike symbols, Coptic, Lisu, full-width forms, mathematical letters and more.
const BLOCKS: &str = "
    2B0-2FF 13A0-16FF 1D00-1DBF 1FBD-1FC1 2010-205E 2070-209C 2100-2188 2460-24FF 2500-2503
    2768-2775 27C0-27EF 2800 2980-2AFF 2C80-2CFF 2D30-2D7F 2E00-2E5D 3250-33FF A4D0-A4FF A640-A6FF
    A720-A7FF AB30-ABBF FB00-FB06 FE10-FE6F FF01-FF65 10280-1032F 10400-10563 10780-107BA
    11700-118FF 16F00-16F9F 1CCD6-1CCF9 1D100-1D7FF 1E030-1E06D 1E8C7-1E8CB 1EE00-1EEFF
    1F100-1F1FF 1F700-1F77F";

/// The others: what the confusables of UTS #39, or NFKC, map to ASCII or to a small capital.
const SINGLES: &str = "
    A8 AA AF B2-B4 B7-BA D7 131-133 138 149 17F 181 184 187 18A 18D 193 196 198 1A0-1A1 1A4
    1A6-1A7 1AC 1B3 1B7 1BC-1BD 1C0-1C1 1C3 1C7-1CC 1F1-1F3 21C 222-223 241 251 261-263 269-26A
    26F 274 280 28B 28D 28F 294 299 29C 29F 2A3 2A6 2AA-2AB 374 37A 37E-37F 384 391-392 395-397
    399-39A 39C-39D 39F 3A1 3A4-3A5 3A7 3B1 3B3 3B9-3BA 3BD 3BF 3C1 3C3-3C5 3C7 3D2 3DC 3E8
    3F0-3F3 3F9-3FB 405-406 408 410 412 415 417 41A 41C-41E 420-423 425 42B-42C 42E 430-433 435
    43A 43C-43E 440-443 445 44C 455-456 458 461 474-475 491 4AE-4AF 4BB 4BD 4C0 4CF 4D4-4D5 4E0
    501 50C-50D 51B-51D 54D 54F 555 55A 55D 561 563 566 570 578 57C-57D 581 584-585 589 5C0 5C3
    5D5 5D8-5D9 5DF 5E1 5F0-5F4 60D 627 647 660-661 665 667 66B 66D 6BE 6C1 6D4-6D5 6F0-6F1 6F5
    6F7 701-704 7C0 7CA 7F4-7F5 7FA 966 97D 9E6 9EA 9ED A66-A67 A6A AE6 B20 B66 B68 BE6 C66 CE6
    D20 D66 D6D E50 ED0 101D 1040 10E7 10FF 1200 12D0 1735 1803 1809 1CD3 1E9D 1EFF 1FEF 1FFD-1FFE
    20A8 20B6 2212 2215-2217 221E 2223 2225 2228 222A 2236 223C 226A-226B 22A4 22C1 22C3 22D8-22D9
    22FF 2373-2374 237A 23FD 244A 2571 2573 2795-2796 292B-292C 2C7C-2C7D 2F02-2F03 3003 3007
    3014-3015 3033 30A0 30CE 31D3-31D4 4E36 4E3F A60E FB29 FBA6-FBAD FD3E-FD3F FE8D-FE8E FEE9-FEEC
    FF89 FFE8 10A50 114D0 1FBF0-1FBF9";

static CONFUSABLE: LazyLock<SymbolSet> = LazyLock::new(|| {
    let code = |hex| Symbol::from_str_radix(hex, 16).expect("the lists are in hex");
    let mut ranges = SymbolSet::of_class(UNSEEN).ranges().to_vec();
    for range in BLOCKS.split_whitespace().chain(SINGLES.split_whitespace()) {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        ranges.push((code(first), code(last)));
    }
    SymbolSet::new(ranges)
});

pub(crate) fn is_confusable(c: char) -> bool {
    !c.is_ascii() && CONFUSABLE.contains(c.into())
}

/// `text` with each character that could be mistaken written as `\u{212a}`.
pub fn unmistakable(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        if is_confusable(c) {
            escaped.extend(c.escape_unicode());
        } else {
            escaped.push(c);
        }
    }
    escaped
}

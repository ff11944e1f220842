//! `include`.

use fa::dfa;

use crate::check;

#[test]
fn files_share_items_and_each_is_read_once() {
    dfa! {
        include "tests/specs/version.fa";
        include "tests/specs/numbers.fa";
        struct Range = Version '-' number;
    }
    check(Version, &["1.20.3"], &["1.02.3"]);
    check(Range, &["1.2.3-4"], &["1.2.3"]);
}

//! The error for a limit of `fa-core`, in any stage that builds automata.

use fa_core::__private::{Limit, MAX_MAX_STATES};
use fa_parse::report::{Report, Reported, Site};

const _: () = assert!(fa_parse::syntax::MAX_MAX_STATES == MAX_MAX_STATES);

pub trait ReportLimit {
    /// An error for a limit that was met while doing `what`.
    fn limit(&mut self, site: &Site, what: &str, limit: Limit) -> Reported;
}

impl ReportLimit for Report {
    fn limit(&mut self, site: &Site, what: &str, limit: Limit) -> Reported {
        if let (Limit::Work, Some(reported)) = (limit, self.exhausted) {
            return reported;
        }
        let remedy = match limit {
            Limit::Work => "simplify the definition, or split the block: each has its own budget",
            Limit::NfaSize => "lower the repetition counts, or split the language",
            Limit::DfaStates(MAX_MAX_STATES..) => "simplify the definition",
            Limit::DfaStates(_) => {
                "raise the limit with `#[max_states(N)]` on the type or the claim, or simplify this"
            }
        };
        let reported = self.error(site, format!("{what}: {limit}\nhelp: {remedy}"));
        if limit == Limit::Work {
            self.exhausted = Some(reported);
        }
        reported
    }
}

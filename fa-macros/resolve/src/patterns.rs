//! A pattern of `Regex!` or `RegexSet!`.

use fa_core::__private::{Budget, Limit, Standalone};
use fa_parse::report::{self, Report, Result, Site};

use crate::ReportLimit;

/// Its terms. If it `is_bytes`, it means what it does in `regex::bytes`.
pub fn resolve_pattern(
    (pattern, site): &(String, Site),
    is_bytes: bool,
    report: &mut Report,
    budget: &mut Budget,
) -> Result<Standalone> {
    let parse = if is_bytes { Standalone::for_bytes } else { Standalone::for_text };
    parse(pattern, budget).map_err(|error| {
        if budget.is_spent() {
            return report.limit(site, "this pattern is too large", Limit::Work);
        }
        let excerpt = report::excerpt(pattern, &error.place);
        let help = match error.message.contains("invalid UTF-8") {
            true => "\nhelp: to match bytes, use `fa::re::bytes`",
            false => "",
        };
        report.error(site, format!("invalid pattern: {}{excerpt}{help}", error.message))
    })
}

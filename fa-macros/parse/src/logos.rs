//! What to write in place of the attributes of logos.
//!
//! A derive may have helpers of the same names. So they are errors only where the `enum` would not
//! compile anyway: it has no macro that could take them, or no variant with a language.

use proc_macro2::{Delimiter, TokenStream};

use crate::cursor::{self, Cursor};
use crate::report::{Report, Site};
use crate::syntax::{Attributes, Variant};

/// The attributes of an `enum` that call no macro.
const INERT: [&str; 12] = [
    "allow",
    "cfg",
    "deny",
    "deprecated",
    "doc",
    "expect",
    "forbid",
    "logos",
    "must_use",
    "non_exhaustive",
    "repr",
    "warn",
];
const STANDARD_DERIVES: [&str; 9] =
    ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

/// Reports and removes the attributes of logos on the `enum` at `site`, and on its variants.
pub(crate) fn forbid(
    on_enum: &mut Attributes,
    site: &Site,
    variants: &mut [Variant],
    report: &mut Report,
) {
    let calls: Vec<Call> = on_enum.passed.iter().map(Call::new).collect();
    let has_language = variants.iter().any(|variant| variant.expr.is_some());
    if on_enum.is_disabled || has_language && calls.iter().any(Call::may_be_macro) {
        return;
    }
    let is_derived = calls.iter().any(|call| call.name == "derive" && call.has("Logos"));
    let underive = if is_derived { ", and do not derive `Logos`" } else { "" };
    for call in take(on_enum, &["logos"]) {
        report
            .error(site, format!("`#[logos]` is an attribute of logos\nhelp: {}", setting(&call)));
    }
    for variant in variants {
        let calls = take(&mut variant.attributes, &["token", "regex"]);
        let Some(Call { name, .. }) = calls.first() else { continue };
        let mut message = format!(
            "`#[{name}]` is an attribute of logos\nhelp: write `{}`{underive}",
            rewritten(variant, &calls)
        );
        if calls.iter().any(|call| call.has("priority")) {
            message += "\nnote: in place of `priority`, the earlier variant wins a tie";
        }
        if calls.iter().any(Call::has_callback) {
            message += "\nnote: in place of a callback, the type of a field converts its text";
        }
        variant.expr = Some(Err(report.error(&variant.name.site, message)));
    }
}

/// An attribute, as `name(arguments)`.
struct Call {
    name: String,
    /// The tokens of each argument, as text.
    arguments: Vec<Vec<String>>,
}

impl Call {
    fn new(attribute: &TokenStream) -> Self {
        let tokens = cursor::tokens(attribute.clone());
        let content = Cursor(&tokens).after("#").and_then(|rest| rest.group(Delimiter::Bracket));
        let (name, rest) = content.and_then(|(content, _)| content.opened().ident()).unzip();
        let list = rest.and_then(|rest| rest.group(Delimiter::Parenthesis));
        let list: Vec<String> = list
            .iter()
            .flat_map(|(list, _)| list.flattened())
            .map(|token| token.tree.to_string())
            .collect();
        Call {
            name: name.map(ToString::to_string).unwrap_or_default(),
            arguments: list
                .split(|word| word == ",")
                .filter(|words| !words.is_empty())
                .map(Vec::from)
                .collect(),
        }
    }

    fn has(&self, word: &str) -> bool {
        self.arguments.iter().flatten().any(|own| own == word)
    }

    fn may_be_macro(&self) -> bool {
        let is_standard = |path: &Vec<String>| STANDARD_DERIVES.contains(&&*path[path.len() - 1]);
        match &*self.name {
            "derive" => !self.arguments.iter().all(is_standard),
            name => !INERT.contains(&name),
        }
    }

    fn has_callback(&self) -> bool {
        let is_option =
            |word: &String| ["priority", "ignore", "skip", "allow_greedy"].contains(&&**word);
        self.arguments.iter().skip(1).any(|argument| !argument.iter().any(is_option))
    }

    /// The expression for a `token` or a `regex`.
    fn language(&self) -> String {
        let literal = self.arguments.first().map_or("\"...\"", |argument| &argument[0]);
        let language = if self.name == "regex" { format!("re({literal})") } else { literal.into() };
        match self.has("ignore") {
            true if self.has("(ascii_case)") => format!("ascii_nocase({language})"),
            true => format!("nocase({language})"),
            false => language,
        }
    }
}

/// Removes the attributes that have one of the `names`.
fn take(attributes: &mut Attributes, names: &[&str]) -> Vec<Call> {
    let mut taken = Vec::new();
    attributes.passed.retain(|attribute| {
        let call = Call::new(attribute);
        let is_named = names.contains(&&*call.name);
        taken.extend(is_named.then_some(call));
        !is_named
    });
    taken
}

/// A variant with its `calls` as its language.
fn rewritten(variant: &Variant, calls: &[Call]) -> String {
    let skip = if calls.iter().any(|call| call.has("skip")) { "#[skip] " } else { "" };
    let fields = match variant.fields.as_ref().map(|fields| (fields.is_tuple, &fields.declared[..]))
    {
        None => String::new(),
        Some((true, [only])) if !only.ty.is_optional => format!("({})", only.ty.text),
        Some((true, _)) => "(...)".to_owned(),
        Some((false, _)) => " { ... }".to_owned(),
    };
    let languages: Vec<String> = calls.iter().map(Call::language).collect();
    format!("{skip}{}{fields} = {}", variant.name.ident, languages.join(" | "))
}

/// What takes the place of a `#[logos(...)]`.
fn setting(call: &Call) -> String {
    let help = |argument: &Vec<String>| match &argument
        .iter()
        .map(String::as_str)
        .collect::<Vec<_>>()[..]
    {
        ["skip", pattern] => {
            let pattern = pattern
                .strip_prefix('(')
                .and_then(|inside| inside.strip_suffix(')'))
                .unwrap_or(pattern);
            format!("add the variant `#[skip] Skipped = re({pattern})`")
        }
        ["subpattern", name, "=", pattern] => {
            format!("write `let {name} = re({pattern});` before the `enum`")
        }
        ["utf8", "=", "false"] => "write `alphabet u8;` before the `enum`".to_owned(),
        words => format!("remove `{}`; fa's docs/migrating.md says what takes its place", words[0]),
    };
    let helps: Vec<String> = call.arguments.iter().map(help).collect();
    if helps.is_empty() { "remove it".to_owned() } else { helps.join("\nhelp: ") }
}

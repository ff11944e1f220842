//! Parses with a grammar as it is published, and proves a pattern from elsewhere right against it.

fa::dfa! {
    include "examples/locator.abnf";

    // Each field gets the text of the rule with its name. The compiler proves that the numbers fit.
    struct Locator<'a> {
        registry: Option<&'a str>,
        package: &'a str,
        version: Option<&'a str>,
        major: Option<u16>,
    } = locator;

    assert unambiguous(Locator), "there is one way to read a locator";

    let on_the_web_form = re(r"latest|(0|[1-9][0-9]{0,3})(\.(0|[1-9][0-9]{0,3})){2}");
    assert on_the_web_form == version, "the form takes just the versions of the standard";
}

fn main() {
    for text in ["mirror.example/serde-json@1.4.0+derive,std", "tiny@0.3.1", "tiny", "tiny@01.2.3"]
    {
        match Locator::parse(text) {
            Ok(Locator { registry, package, version, major }) => println!(
                "{package} {} from {}{}",
                version.unwrap_or("latest"),
                registry.unwrap_or("the default registry"),
                if major == Some(0) { ", not yet stable" } else { "" }
            ),
            Err(why) => println!("{text:?} is no locator: {why}"),
        }
    }
}

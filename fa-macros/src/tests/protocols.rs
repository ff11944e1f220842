//! The names of states and events, and what a wildcard costs.

use fa_parse::syntax::{identifier, snake_case, upper_camel_case};

use super::{build, expand};

#[test]
fn states_become_upper_camel_case() {
    for (written, camel) in [
        ("syn_sent", "SynSent"),
        ("SYN_SENT", "SynSent"),
        ("synSent", "SynSent"),
        ("HTTPDone", "HTTPDone"),
        ("fin_wait_2", "FinWait2"),
        ("_idle__", "Idle"),
        ("at[1][12]", "At1_12"),
        ("at[11][2]", "At11_2"),
        ("état", "État"),
    ] {
        assert_eq!(upper_camel_case(written), camel);
    }
}

#[test]
fn events_become_snake_case() {
    for (written, snake) in [
        ("SynAck", "syn_ack"),
        ("SYN_ACK", "syn_ack"),
        ("Syn_Ack", "syn_ack"),
        ("HTTPGet", "http_get"),
        ("Ipv6Up", "ipv6_up"),
        ("A", "a"),
    ] {
        assert_eq!(snake_case(written), snake);
    }
}

#[test]
fn a_keyword_is_raw_if_it_can_be() {
    let text = |name| identifier(name).map(|ident| ident.to_string());
    for keyword in ["type", "move", "async", "try", "gen", "true", "yield"] {
        assert_eq!(text(keyword), Some(format!("r#{keyword}")));
    }
    assert_eq!(text("union").as_deref(), Some("union"));
    assert_eq!(["self", "Self", "crate", "super", "_", "1a", ""].map(text), [const { None }; 7]);
}

#[test]
fn wildcards_and_methods_meet_the_limits() {
    let states = "start q[0]; accept q[0]; for i in 0..3000 { q[i] -> q[(i + 1) % 3000]: A; }";
    for (attribute, edges, expected) in [
        ("", "for i in 0..3000 { _ -> q[i]: B; }", "the NFA passes the limit"),
        ("#[typestate(m)]", "_ -> q[0]: B | C | D;", "`m` would have 12000 methods"),
    ] {
        let item = format!("{attribute} struct S = nfa {{ {states} {edges} }};");
        let (_, errors) = build(&format!("alphabet E {{ A, B, C, D }}; {item}"));
        assert!(matches!(&errors[..], [only] if only.contains(expected)), "{errors:?}");
    }
}

#[test]
fn the_helpers_of_derives_are_passed_on() {
    let source = "#[derive(Other)] #[states(x)] enum E { #[typestate] A = 'a' } \
                  #[state] #[stats] struct S = 'a';";
    assert_eq!(build(source).1, [""; 0]);
    let expansion = expand(source).to_string();
    for attribute in ["# [states (x)]", "# [typestate]", "# [state]", "# [stats]"] {
        assert!(expansion.contains(attribute), "{attribute}");
    }
}

//! The tokens of JSON.

fa::dfa! {
    let digits = '0'..='9'+;
    let escape = '\\' (re(r#"["\\/bfnrt]"#) | 'u' re("[0-9a-fA-F]"){4});

    enum Token {
        #[skip]
        Space = re(r"[ \t\r\n]+"),
        Punctuation = '{' | '}' | '[' | ']' | ':' | ',',
        Constant = "true" | "false" | "null",
        Number = '-'? (digits - '0' digits) ('.' digits)? (nocase('e') ('+' | '-')? digits)?,
        String = '"' (any - '"' - '\\' - '\0'..='\x1F' | escape)* '"',
    }

    assert disjoint(Token::Space, Token::Punctuation, Token::Constant, Token::Number, Token::String);
}

fn main() {
    let text = r#"{"name": "caf\u00e9", "sizes": [0, -1.5e3], "open": tru}"#;
    for item in Token::lex(text) {
        match item {
            Ok((token, place)) => println!("{:<12} {}", format!("{token:?}"), &text[place]),
            Err(error) => return println!("{error}"),
        }
    }
}

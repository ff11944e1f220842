//! Fields that cannot hold a wrong value, whether it comes from JSON, a user or a literal.

use fa::Valid;

fa::dfa! {
    struct UserName = re("[a-z][a-z0-9_]{2,15}") - ("root" | "admin");
    struct Tag = re(r"\p{L}+(-\p{L}+)*");
}

#[derive(Debug, serde::Serialize, serde::Deserialize)]
struct Account {
    name: Valid<UserName, String>,
    tags: Vec<Valid<Tag, String>>,
}

/// With `"root"` here, the build would fail.
const GUEST: Valid<UserName, &str> = UserName.const_valid("guest");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let guest = Account { name: GUEST.into_owned(), tags: vec!["read-only".parse()?] };
    println!("{}", serde_json::to_string(&guest)?);

    for json in [r#"{"name": "ada_l", "tags": ["über"]}"#, r#"{"name": "Ada", "tags": []}"#] {
        match serde_json::from_str::<Account>(json) {
            Ok(account) => println!("{account:?}"),
            Err(error) => println!("refused: {error}"),
        }
    }
    Ok(())
}

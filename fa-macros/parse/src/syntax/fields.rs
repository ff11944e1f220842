//! The fields of a `struct` or of a variant.

use proc_macro2::TokenStream;

use super::{Attributes, Name};
use crate::report::Site;

/// The kind of item that has the parameters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Struct,
    Enum,
}

impl Owner {
    pub fn keyword(self) -> &'static str {
        match self {
            Owner::Struct => "struct",
            Owner::Enum => "enum",
        }
    }

    /// What messages call the part of it that has fields.
    pub fn part(self) -> &'static str {
        match self {
            Owner::Struct => "struct",
            Owner::Enum => "variant",
        }
    }
}

pub struct Fields {
    pub owner: Owner,
    /// The generic parameters. Unless an error has been reported, there is at most a lifetime.
    pub parameters: Vec<TokenStream>,
    pub lifetime: Option<TokenStream>,
    pub is_tuple: bool,
    pub declared: Vec<Field>,
}

impl Fields {
    /// No fields yet, with the same parameters.
    pub fn with_none_declared(&self) -> Self {
        let Fields { owner, parameters, lifetime, .. } = self;
        Fields {
            owner: *owner,
            parameters: parameters.clone(),
            lifetime: lifetime.clone(),
            is_tuple: false,
            declared: Vec::new(),
        }
    }

    /// Whether these are the one unnamed field of a variant, beside any that are disabled, and no list.
    pub fn is_single_value(&self) -> bool {
        self.owner == Owner::Enum
            && self.is_tuple
            && self.enabled().count() == 1
            && !self.enabled().any(|field| field.attributes.each)
    }

    /// Those that are not under a false `#[cfg]`. A field's number is its index among these.
    pub fn enabled(&self) -> impl Iterator<Item = &Field> {
        self.declared.iter().filter(|field| !field.attributes.is_disabled)
    }

    /// The lifetime to name in advice.
    pub fn lifetime_name(&self) -> String {
        self.lifetime.as_ref().map_or("'a".to_owned(), ToString::to_string)
    }

    /// What to add to such advice, if the type has yet to declare it.
    pub fn lifetime_advice(&self) -> String {
        match self.lifetime {
            Some(_) => String::new(),
            None => format!(", and put `<'a>` after the name of the {}", self.owner.keyword()),
        }
    }
}

pub struct Field {
    pub attributes: Attributes,
    pub visibility: TokenStream,
    pub name: Option<Name>,
    /// What messages call it: `` `year` `` or `field 0`.
    pub label: String,
    pub ty: FieldType,
    /// From its name to the end of its type.
    pub site: Site,
}

impl Field {
    pub fn radix(&self) -> u32 {
        self.attributes.radix.as_ref().map_or(10, |&(radix, _)| radix)
    }
}

/// A type, as far as its tokens tell.
pub struct FieldType {
    pub tokens: TokenStream,
    pub site: Site,
    pub is_optional: bool,
    /// What holds the items, under `#[each]`.
    pub list: Option<List>,
    /// The type of one value, which is inside any `Option` and any list, and the same as text.
    pub value: TokenStream,
    pub text: String,
    /// What an item of the block would be called that is this type.
    pub name: Option<Name>,
    pub conversion: Conversion,
}

#[derive(Clone, Copy)]
pub enum List {
    /// A type with `Default` and `Extend`.
    Collection,
    Array(usize),
}

impl FieldType {
    /// The whole type as text, with `value` in place of the type of one value.
    pub fn with_value(&self, value: &str) -> String {
        let whole = tidy(&self.tokens);
        let inside = |open| whole.find(&format!("{open}{}", self.text)).map(|at| at + 1);
        match inside('[').or(inside('<')).filter(|_| self.is_optional || self.list.is_some()) {
            Some(at) => format!("{}{value}{}", &whole[..at], &whole[at + self.text.len()..]),
            None if self.is_optional => format!("Option<{value}>"),
            None => value.to_owned(),
        }
    }
}

/// A type as text, without the spaces that printing tokens puts in.
pub(crate) fn tidy(ty: &TokenStream) -> String {
    let tight = [" ::", ":: ", " <", "< ", " >", " ,", " ;", "& "];
    let printed = ty.to_string().replace('\n', " ");
    tight.iter().fold(printed, |text, loose| text.replace(loose, loose.trim()))
}

/// How a value is made.
pub enum Conversion {
    /// `Range<usize>`.
    Place,
    /// `&[u8]`.
    Bytes,
    /// `&str`.
    Text,
    Integer(IntegerType),
    Primitive(Primitive),
    /// `Result`, and its `T` if that is an integer.
    Fallible(Option<IntegerType>),
    /// `From<&str>`, unless it is an item of the block.
    Other,
    /// An `Option` inside the `Option`, which nothing makes.
    Optional,
}

#[derive(Clone, Copy)]
pub struct IntegerType {
    pub name: &'static str,
    bits: u32,
}

impl IntegerType {
    /// A proof has to hold on every target, so `usize` and `isize` are taken as 32 bits.
    const ALL: [(&str, &str, u32); 6] = [
        ("u8", "i8", 8),
        ("u16", "i16", 16),
        ("u32", "i32", 32),
        ("u64", "i64", 64),
        ("u128", "i128", 128),
        ("usize", "isize", 32),
    ];

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find_map(|(unsigned, signed, bits)| {
            let name = [unsigned, signed].into_iter().find(|&name| name == word)?;
            Some(IntegerType { name, bits })
        })
    }

    pub fn depends_on_target(self) -> bool {
        self.name.ends_with("size")
    }

    pub fn max(self) -> u128 {
        u128::MAX >> (u128::BITS - self.bits + u32::from(self.is_signed()))
    }

    /// The magnitude of the least value, if that is negative.
    pub fn max_negated(self) -> Option<u128> {
        self.is_signed().then(|| self.max() + 1)
    }

    fn is_signed(self) -> bool {
        self.name.starts_with('i')
    }
}

/// A primitive type that is no integer.
#[derive(Clone, Copy)]
pub struct Primitive {
    pub name: &'static str,
    /// The texts that its `FromStr` takes.
    pub pattern: &'static str,
    /// The error of its `FromStr`.
    pub error: &'static str,
    /// An expression for some of those texts.
    pub example: &'static str,
}

impl Primitive {
    const FLOAT: Primitive = Primitive {
        name: "f64",
        pattern: r"(?i-u)[+-]?(inf|infinity|nan|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)",
        error: "core::num::ParseFloatError",
        example: r#"re(r"-?[0-9]+(?:\.[0-9]+)?")"#,
    };
    const ALL: [Primitive; 4] = [
        Self::FLOAT,
        Primitive { name: "f32", ..Self::FLOAT },
        Primitive {
            name: "bool",
            pattern: "true|false",
            error: "core::str::ParseBoolError",
            example: r#"("true" | "false")"#,
        },
        Primitive {
            name: "char",
            pattern: "(?su).",
            error: "core::char::ParseCharError",
            example: r#"re("(?u).")"#,
        },
    ];

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|primitive| primitive.name == word)
    }
}

use std::borrow::Cow;

/// Something to say, not yet in any language.
#[derive(Clone, Debug, PartialEq)]
pub struct Phrase {
    pub key: Cow<'static, str>,
    pub values: Vec<(&'static str, Value)>,
}

/// What fills a `{placeholder}`.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Text(String),
    /// Shown with up to two decimals.
    Number(f64),
    /// Shown with exactly this many decimals.
    Fixed(f64, usize),
    Phrase(Phrase),
    /// Shown with commas between.
    List(Vec<Value>),
}

pub fn fixed(number: f64, decimals: usize) -> Value {
    Value::Fixed(number, decimals)
}

/// `phrase!("remedy.thickness", h = 12.0)`. The key is a literal so that a test can find it in the wording files.
macro_rules! phrase {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::wording::Phrase {
            key: std::borrow::Cow::Borrowed($key),
            values: vec![$((stringify!($name), $crate::wording::Value::from($value))),*],
        }
    };
}
pub(crate) use phrase;

macro_rules! value_from {
    ($($source:ty => |$value:ident| $made:expr;)+) => {
        $(impl From<$source> for Value {
            fn from($value: $source) -> Self {
                $made
            }
        })+
    };
}

value_from! {
    String => |text| Self::Text(text);
    &String => |text| Self::Text(text.clone());
    &str => |text| Self::Text(text.to_owned());
    &std::path::Path => |path| Self::Text(path.display().to_string());
    f64 => |number| Self::Number(number);
    usize => |count| Self::Fixed(count as f64, 0);
    u32 => |count| Self::Fixed(count.into(), 0);
    Phrase => |phrase| Self::Phrase(phrase);
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

//! Evaluating integer arithmetic.

use fa_parse::report::{Result, suggestion};
use fa_parse::syntax::{Integer, IntegerKind};

use crate::{Resolver, cost};

impl Resolver<'_, '_> {
    pub(crate) fn integer(&mut self, integer: &Integer) -> Result<i128> {
        match &integer.kind {
            IntegerKind::Literal(value) => Ok(*value),
            IntegerKind::Variable(name) => self.variable(&name.text).ok_or_else(|| {
                let hint = suggestion(&name.text, self.variables.iter().map(|variable| variable.0));
                self.report
                    .error(&name.site, format!("`{}` is not a loop variable{hint}", name.text))
            }),
            IntegerKind::Chain(first, rest) => {
                self.spend(&integer.site, cost::ARITHMETIC * rest.len())?;
                let mut value = self.integer(first)?;
                for (operator, operand) in rest {
                    let right = self.integer(operand)?;
                    let result = match operator {
                        '+' => value.checked_add(right),
                        '-' => value.checked_sub(right),
                        '*' => value.checked_mul(right),
                        '/' => value.checked_div(right),
                        _ => value.checked_rem(right),
                    };
                    let problem = if right == 0 { "divides by zero" } else { "overflows" };
                    value = result.ok_or_else(|| {
                        self.report
                            .error(&integer.site, format!("this {problem}{}", self.bindings()))
                    })?;
                }
                Ok(value)
            }
        }
    }

    pub(crate) fn variable(&self, name: &str) -> Option<i128> {
        self.variables.iter().rfind(|variable| variable.0 == name).map(|variable| variable.1)
    }

    /// " when i = 1, j = 2", inside loops.
    pub(crate) fn bindings(&self) -> String {
        let each: Vec<_> =
            self.variables.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        if each.is_empty() { String::new() } else { format!(" when {}", each.join(", ")) }
    }
}

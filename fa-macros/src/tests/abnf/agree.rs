//! A rule of a grammar, checked against the oracle's matcher. The fuzzer runs these too.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use fa_core::__private::{Automaton, Budget, Classes};
use fa_oracle::{Grammar, Rng, random_grammar};

/// A folder of files, which is removed with this.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("fa-{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let folder = Folder(std::env::temp_dir().join(name));
        for (name, content) in files {
            let path = folder.0.join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, content).unwrap();
        }
        folder
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        _ = std::fs::remove_dir_all(&self.0);
    }
}

/// The automaton that a struct's engine is made from.
pub struct Built {
    automaton: Automaton,
    classes: Classes,
    pub is_simulated: bool,
}

/// Builds a rule of the grammar at `path`, after the other `items`, or gives the errors.
pub fn build_rule(items: &str, path: &Path, rule: &str) -> Result<Built, Vec<String>> {
    let source = format!("{items} include {path:?}; struct Built_ = {};", rule.replace('-', "_"));
    let (block, mut report) = fa_parse::parse(source.parse().unwrap());
    let (report, budget) = (&mut report, &mut Budget::default());
    let resolved = fa_resolve::resolve(&block, report, budget);
    let checked = fa_check::check(&resolved, report, budget);
    let built = checked.iter().flatten().flatten().last().map(|checked| Built {
        automaton: checked
            .automata
            .minimal
            .as_ref()
            .map_or(&checked.automata.language.nfa, |it| &it.dfa)
            .clone(),
        classes: checked.automata.classes.clone(),
        is_simulated: checked.automata.minimal.is_none(),
    });
    fa_plan::plan(&resolved, checked, report, budget);
    let errors = report.diagnostics.iter().filter(|found| found.warning.is_none());
    let errors: Vec<String> = errors.map(|error| error.message.clone()).collect();
    built.filter(|_| errors.is_empty()).ok_or(errors)
}

impl Built {
    fn accepts(&self, word: &[u32]) -> bool {
        let mut states: BTreeSet<_> = self.automaton.starts.iter().copied().collect();
        for &symbol in word {
            let Some(class) = self.classes.of(symbol) else { return false };
            let edges = states.iter().flat_map(|&state| self.automaton.edges_on(state, class));
            states = edges.map(|edge| edge.target).collect();
        }
        states.iter().any(|&state| self.automaton.accepts(state))
    }

    /// A word on which it and the oracle differ, if some tries find one.
    pub fn difference(&self, oracle: &Grammar, rule: &str, rng: &mut Rng) -> Option<Vec<u32>> {
        let words = (0..25).map(|_| oracle.random_word(rule, rng));
        let mut words =
            words.filter(|word| word.iter().all(|&code| char::from_u32(code).is_some()));
        words.find(|word| self.accepts(word) != oracle.matches(rule, word))
    }
}

/// Checks one random grammar. Gives what its first rule came to, or `None` if that is too large.
pub fn grammars(rng: &mut Rng) -> Option<&'static str> {
    let text = random_grammar(rng);
    let folder = Folder::with(&[("random.abnf", text.as_bytes())]);
    let alphabet = ["", "alphabet u8;"][rng.usize(..2)];
    let oracle = Grammar::new(&text);
    match build_rule(alphabet, &folder.0.join("random.abnf"), "top") {
        Ok(built) => {
            assert!(oracle.is_regular("top"), "no error for\n{text}");
            assert_eq!(built.difference(&oracle, "top", rng), None, "{alphabet}\n{text}");
            Some("regular")
        }
        Err(errors) if errors.iter().any(|error| error.contains("limit of")) => None,
        Err(errors) => {
            let causes = ["in terms of itself", "is not defined", "is prose"];
            let is_known = |error: &String| causes.iter().any(|cause| error.contains(cause));
            assert!(!oracle.is_regular("top") && errors.iter().all(is_known), "{errors:?}\n{text}");
            Some("refused")
        }
    }
}

//! Grammars in ABNF: their languages, their names, their errors and their limits.

mod agree;
mod corpus;

use fa_oracle::Rng;

#[test]
fn random_grammars_match_as_the_oracle_does() {
    let seeds = std::env::var("FA_SEEDS").map_or(200, |seeds| seeds.parse().unwrap());
    let reached: Vec<_> =
        (0..seeds).filter_map(|seed| agree::grammars(&mut Rng::with_seed(seed))).collect();
    for outcome in ["regular", "refused"] {
        let count = reached.iter().filter(|&&known| known == outcome).count();
        assert!(count as u64 > seeds / 20, "only {count} of {seeds} came to `{outcome}`");
    }
}

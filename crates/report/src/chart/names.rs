//! File names for charts, safe on any file system and in a link whatever the user wrote.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::model::Chart;

const MAX_CHARACTERS: usize = 80;
/// File systems allow 255.
const MAX_BYTES: usize = 200;

/// Gives each chart a name that no other has. `linked` are the kinds of chart whose ASCII names
/// older links may use, so those names are given out first and are still written.
pub(super) fn name_files(linked: Vec<&mut Chart>, others: Vec<&mut Chart>) {
    let mut taken = HashSet::new();
    let mut renamed = Vec::new();
    for chart in linked {
        let ascii = stem(&chart.stem.replace(|c: char| !c.is_ascii(), "-"));
        let is_whole = ascii == stem(&chart.stem);
        let ascii = unique(&mut taken, &ascii);
        if is_whole {
            chart.stem = ascii;
        } else {
            chart.ascii_stem = Some(ascii);
            renamed.push(chart);
        }
    }
    for chart in others.into_iter().chain(renamed) {
        chart.stem = unique(&mut taken, &stem(&chart.stem));
    }
}

/// The words of any script in lower case, with hyphens between them. A long name keeps its end,
/// which tells the kind of chart.
fn stem(name: &str) -> String {
    let name: String = name.nfkc().flat_map(char::to_lowercase).collect();
    let words = name.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c));
    let stem = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-");
    let starts = stem
        .char_indices()
        .rev()
        .take(MAX_CHARACTERS)
        .map(|(at, _)| at);
    let start = starts.take_while(|at| stem.len() - at <= MAX_BYTES).last();
    stem[start.unwrap_or(0)..]
        .trim_start_matches('-')
        .to_owned()
}

/// Takes the first free name that starts with `stem`. Some file systems tell neither cases apart
/// nor the two ways to write an accent, and some ignore certain marks. So names that differ only in
/// those count as the same.
fn unique(taken: &mut HashSet<String>, stem: &str) -> String {
    let folded = |name: &str| {
        let letters = name.nfkd().filter(|&c| !is_combining_mark(c));
        letters.flat_map(char::to_uppercase).collect()
    };
    let numbered = (2..).map(|number| format!("{stem}-{number}"));
    let mut candidates = [stem.to_owned()].into_iter().chain(numbered);
    let free = candidates.find(|name| taken.insert(folded(name)));
    free.unwrap_or_default()
}

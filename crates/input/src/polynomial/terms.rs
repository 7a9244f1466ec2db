//! Cuts one polynomial into terms, whether it is a list of coefficients or a sum of powers.

use anyhow::{Context, Result, bail, ensure};
use mulbench_core::Ring;

use super::source::Source;
use crate::brackets::{Group, outside};
use crate::fields::items;
use crate::text::excerpt;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const TIMES: [char; 2] = ['*', '\u{b7}'];
const SIGNS: [char; 3] = ['+', '-', '\u{2212}'];

pub(super) struct Term<'a> {
    /// A slice of the source; empty where a power stands alone.
    pub(super) coefficient: &'a str,
    pub(super) exponent: u32,
    pub(super) negated: bool,
    /// Whether an empty coefficient means 1, and is not a gap in a list.
    pub(super) has_variable: bool,
}

/// Whether `text` is meant as a sum of powers, and not as a list of numbers.
pub(super) fn is_sum(text: &str) -> bool {
    let is_variable = |(at, _): (usize, &str)| {
        !text[..at].ends_with('0') || !text[at + 1..].starts_with(|c: char| c.is_ascii_hexdigit())
    };
    text.contains(|c| c == '^' || TIMES.contains(&c) || SUPERSCRIPTS.contains(&c))
        || text.contains(" + ")
        || text.contains(" - ")
        || text.match_indices(['x', 'X']).any(is_variable)
}

/// The terms of a list, lowest first.
pub(super) fn of_list<'a>(source: &Source, list: &'a str) -> Result<Vec<Term<'a>>> {
    let count = items(list).count();
    ensure!(
        count <= Ring::MAX_DEGREE,
        "line {} has {count} coefficients, past the limit of {}",
        source.line(list),
        Ring::MAX_DEGREE
    );
    let term = |(exponent, coefficient)| Term {
        coefficient,
        exponent,
        negated: false,
        has_variable: false,
    };
    Ok((0..).zip(items(list)).map(term).collect())
}

/// The terms of a sum, as written. `variable` is the one that the file has used so far, if any.
pub(super) fn of_sum<'a>(
    source: &Source,
    sum: &'a str,
    variable: &mut Option<&'a str>,
) -> Result<Vec<Term<'a>>> {
    // The sign of `1.5e+11` or `x^-1` starts no term.
    let starts_term = |&(at, c): &(usize, char)| {
        let mantissa = sum[..at].strip_suffix('e');
        let in_float = mantissa.is_some_and(|x| x.ends_with(|c: char| c.is_numeric() || c == '.'));
        at > 0 && SIGNS.contains(&c) && !in_float && !sum[..at].ends_with(['^', '*'])
    };
    let ends = outside(sum).filter(starts_term).map(|(at, _)| at);
    let (mut terms, mut seen, mut start) = (Vec::new(), Vec::new(), 0);
    for end in ends.chain([sum.len()]) {
        let text = sum[std::mem::replace(&mut start, end)..end].trim_end();
        let place = || format!("line {}: the term `{}`", source.line(text), excerpt(text));
        let term = term(text, variable).with_context(place)?;
        let exponent = term.exponent as usize;
        seen.resize(seen.len().max(exponent + 1), false);
        // No tool prints a power twice, but NumPy's `poly1d` seems to: its exponents stand above.
        if std::mem::replace(&mut seen[exponent], true) {
            bail!(
                "{} repeats the power X^{exponent}; write each power once",
                place()
            );
        }
        terms.push(term);
    }
    Ok(terms)
}

fn term<'a>(text: &'a str, known_variable: &mut Option<&'a str>) -> Result<Term<'a>> {
    let unsigned = text.strip_prefix(SIGNS).unwrap_or(text).trim_start();
    ensure!(
        !unsigned.is_empty(),
        "it is only a sign, so the polynomial may be cut short"
    );
    let (head, exponent) = split_exponent(unsigned)?;
    let (coefficient, variable) = split_variable(head, exponent.is_some());
    if let Some(variable) = variable {
        let is_name = variable.starts_with(char::is_alphabetic)
            && variable.chars().all(|c| c.is_alphanumeric() || c == '_');
        ensure!(is_name, "it is not of the form 3*x^2");
        // Sage calls the image of `x` in a quotient ring `xbar`.
        let variable = variable.trim_end_matches("bar");
        let known = *known_variable.get_or_insert(variable);
        ensure!(
            known.eq_ignore_ascii_case(variable),
            "it is in `{}`, but the terms before it are in `{}`",
            excerpt(variable),
            excerpt(known)
        );
    }
    Ok(Term {
        coefficient,
        exponent: exponent.unwrap_or(variable.is_some().into()),
        negated: text.starts_with(&SIGNS[1..]),
        has_variable: variable.is_some(),
    })
}

/// Takes `^2`, `^{2}`, `**2` or `²` off the end.
fn split_exponent(term: &str) -> Result<(&str, Option<u32>)> {
    let head = term.trim_end_matches(SUPERSCRIPTS);
    let (head, digits) = match term.rsplit_once('^').or_else(|| term.rsplit_once("**")) {
        Some((head, digits)) => {
            let group = Group::parse(digits.trim()).filter(|group| group.name.is_empty());
            (
                head,
                group.map_or(digits.trim(), |group| group.inside).to_owned(),
            )
        }
        None if head.len() < term.len() => {
            let digit = |c| SUPERSCRIPTS.iter().position(|&known| known == c);
            let digits = term[head.len()..].chars().filter_map(digit);
            (head, digits.map(|digit| digit.to_string()).collect())
        }
        None => return Ok((term, None)),
    };
    let exponent = digits
        .parse()
        .ok()
        .filter(|&x| x as usize <= Ring::MAX_DEGREE);
    let exponent = exponent.with_context(|| {
        format!(
            "its exponent is not a whole number below {}",
            Ring::MAX_DEGREE
        )
    })?;
    Ok((head.trim_end(), Some(exponent)))
}

/// Parts `3*x`, `3 x`, `3x` or `x` into a coefficient and a variable, which a constant lacks.
fn split_variable(head: &str, has_exponent: bool) -> (&str, Option<&str>) {
    let parts_at = |&(_, c): &(usize, char)| TIMES.contains(&c) || c.is_whitespace();
    if let Some((at, mark)) = outside(head).filter(parts_at).last() {
        let coefficient = head[..at].trim_end();
        let coefficient = coefficient.strip_suffix(TIMES).unwrap_or(coefficient);
        return (coefficient.trim_end(), Some(&head[at + mark.len_utf8()..]));
    }
    if head.ends_with(['x', 'X']) {
        let (coefficient, variable) = head.split_at(head.len() - 1);
        return (coefficient, Some(variable));
    }
    let is_name = head.starts_with(char::is_alphabetic) && Group::parse(head).is_none();
    match has_exponent || is_name && !is_seal_number(head) {
        true => (&head[..0], Some(head)),
        false => (head, None),
    }
}

/// Whether SEAL could have printed these terms of `text`. It writes `7FFx^3 + 10x^1 + 3`: highest
/// first, every coefficient and exponent, and no other marks.
pub(super) fn could_be_seal(text: &str, terms: &[Term]) -> bool {
    let powers = terms.iter().filter(|term| term.has_variable).count();
    text.matches("x^").count() == powers
        && !text.contains(|c| c != '+' && SIGNS.contains(&c) || TIMES.contains(&c))
        && !text.contains(" x")
        && terms.iter().all(|term| is_seal_number(term.coefficient))
        && terms.is_sorted_by(|a, b| a.exponent > b.exponent)
}

fn is_seal_number(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| matches!(c, '0'..='9' | 'A'..='F'))
}

//! Two polynomials, as people type them or NumPy, Python, Sage, PARI, NTL, SEAL and C print them.

mod coefficient;
mod layout;
mod source;
mod terms;
#[cfg(test)]
mod tests;

use anyhow::{Context, Result, bail, ensure};
use mulbench_core::{Pair, Ring};

use self::coefficient::{Spelling, pari_mod};
use self::layout::Written;
use self::source::Source;
use self::terms::{Term, could_be_seal, is_sum};
use crate::limits::ensure_memory;
use crate::rns::Moduli;
use crate::text::excerpt;

const TRIMMED: &str = "if trailing zeros were left out, give `--degree N`";

/// What the user says about a file, where its text cannot.
#[derive(Clone, Copy, Debug, Default)]
pub struct PolynomialOptions {
    /// The `n` of the ring. Shorter polynomials are padded with zeros.
    pub degree: Option<usize>,
    /// 10 or 16: the base of coefficients that have no prefix.
    pub base: Option<u32>,
}

/// The operands of a ring product.
#[derive(Debug)]
pub struct Polynomials {
    pub ring: Ring,
    pub pair: Pair,
    /// What had to be inferred, for the user to confirm.
    pub notices: Vec<String>,
}

/// Reads a file of two polynomials, and takes them to their residues.
pub fn parse_polynomials(
    text: &str,
    moduli: &Moduli,
    options: PolynomialOptions,
) -> Result<Polynomials> {
    let source = Source::new(text)?;
    let mut reader = Reader {
        source: &source,
        moduli,
        variable: None,
        degree: options.degree,
        notices: Vec::new(),
    };
    let [a, b] = layout::pair(&source)?;
    reader.ensure_aligned(a, b)?;
    let pair = [reader.polynomial(a)?, reader.polynomial(b)?];
    let radices = match options.base {
        Some(base) => [base; 2],
        None => reader.infer_radices(&pair)?,
    };
    let n = match reader.degree {
        Some(n) => n,
        None => reader.infer_degree(&pair)?,
    };
    let ring = Ring::new(n, moduli.words().to_vec())?;
    ensure_memory(16 * (n * moduli.words().len()) as u64, "reading it")?;
    let [a, b] = [0, 1].map(|i| {
        let spelling = Spelling {
            moduli,
            radix: radices[i],
            may_be_octal: pair[i].written.bracket == Some('{') && options.base.is_none(),
        };
        reader.rows(&pair[i], &spelling, n)
    });
    Ok(Polynomials {
        ring,
        pair: Pair::new(a?, b?),
        notices: reader.notices,
    })
}

struct Polynomial<'a> {
    written: Written<'a>,
    is_sum: bool,
    terms: Vec<Term<'a>>,
}

impl Polynomial<'_> {
    /// The least `n` that holds it.
    fn len(&self) -> usize {
        let lengths = self.terms.iter().map(|term| term.exponent as usize + 1);
        lengths.max().unwrap_or(0)
    }

    /// A lone number is a list of one, or a sum with no powers.
    fn could_be_sum(&self) -> bool {
        self.is_sum || self.terms.len() == 1
    }
}

struct Reader<'a> {
    source: &'a Source,
    moduli: &'a Moduli,
    variable: Option<&'a str>,
    /// The `n` that the user or the file has stated.
    degree: Option<usize>,
    notices: Vec<String>,
}

impl<'a> Reader<'a> {
    fn line(&self, polynomial: &Polynomial) -> usize {
        self.source.line(polynomial.written.text)
    }

    /// Empty columns to the left of a table mean nothing, but one empty cell may stand for zero.
    fn ensure_aligned(&self, a: Written, b: Written) -> Result<()> {
        let empty_cells = |row: Written| {
            let margin = row.text.chars().take_while(|&c| ",; ".contains(c));
            margin.filter(|&c| c != ' ').count()
        };
        let indented = std::cmp::max_by_key(a, b, |&row| empty_cells(row));
        ensure!(
            self.degree.is_none() || empty_cells(a) == empty_cells(b),
            "line {} starts with an empty cell; write 0 for a zero",
            self.source.line(indented.text)
        );
        Ok(())
    }

    fn polynomial(&mut self, written: Written<'a>) -> Result<Polynomial<'a>> {
        let mut text = written.text;
        let is_sum = is_sum(text);
        if let Some([sum, modulus]) = pari_mod(text).filter(|[_, modulus]| terms::is_sum(modulus)) {
            self.state_ring(modulus)?;
            text = sum;
        }
        let terms = match is_sum {
            true => terms::of_sum(self.source, text, &mut self.variable)?,
            false => terms::of_list(self.source, text)?,
        };
        Ok(Polynomial {
            written,
            is_sum,
            terms,
        })
    }

    /// Takes `n` from the `x^n + 1` of PARI's `Mod(f, x^n + 1)`.
    fn state_ring(&mut self, modulus: &'a str) -> Result<()> {
        let spelling = Spelling {
            moduli: self.moduli,
            radix: 10,
            may_be_octal: false,
        };
        let is_one = |term| spelling.value(term).is_ok_and(|x| x.to_hex() == "0x1");
        let stated = match &terms::of_sum(self.source, modulus, &mut self.variable)?[..] {
            [top, low] if low.exponent == 0 && is_one(top) && is_one(low) => Some(top.exponent),
            _ => None,
        };
        let stated = stated.map(|n| n as usize);
        self.degree = self.degree.or(stated);
        ensure!(
            stated.is_some() && stated == self.degree,
            "line {}: the polynomial is modulo `{}`, but the product is modulo X^{} + 1",
            self.source.line(modulus),
            excerpt(modulus),
            self.degree.map_or("n".to_owned(), |n| n.to_string())
        );
        Ok(())
    }

    /// SEAL prints hexadecimal with no prefix, so only a letter among its digits gives it away.
    fn infer_radices(&mut self, pair: &[Polynomial; 2]) -> Result<[u32; 2]> {
        let like_seal = pair.each_ref().map(|polynomial| {
            let (text, terms) = (polynomial.written.text, &polynomial.terms);
            polynomial.could_be_sum() && could_be_seal(text, terms)
        });
        let suspects = || pair.iter().zip(like_seal).filter(|x| x.1).map(|x| x.0);
        if !suspects().any(|polynomial| polynomial.is_sum) {
            return Ok([10; 2]);
        }
        let mut coefficients = suspects()
            .flat_map(|x| &x.terms)
            .map(|term| term.coefficient);
        if let Some(proof) = coefficients
            .clone()
            .find(|x| x.contains(char::is_alphabetic))
        {
            self.notices.push(format!(
                "the coefficients are read as SEAL's hexadecimal, because of `{}` on line {}",
                excerpt(proof),
                self.source.line(proof)
            ));
            return Ok(like_seal.map(|is_hex| if is_hex { 16 } else { 10 }));
        }
        match coefficients.find(|coefficient| coefficient.len() > 1) {
            Some(coefficient) => bail!(
                "line {}: `{}` could be decimal, or hexadecimal as SEAL prints it; \
                 give `--input-base 10` or `--input-base 16`",
                self.source.line(coefficient),
                excerpt(coefficient)
            ),
            None => Ok([10; 2]),
        }
    }

    /// The length of the lists, or else the least power of two that holds the sums.
    fn infer_degree(&mut self, pair: &[Polynomial; 2]) -> Result<usize> {
        let [a, b] = pair;
        let has_sum = a.is_sum || b.is_sum;
        ensure!(
            has_sum || a.len() == b.len(),
            "line {} has {} coefficients, but line {} has {}; {TRIMMED}",
            self.line(a),
            a.len(),
            self.line(b),
            b.len()
        );
        let (n, origin) = match pair.iter().find(|x| !has_sum || !x.could_be_sum()) {
            Some(list) => (list.len(), "the number of coefficients"),
            None => (
                a.len().max(b.len()).next_power_of_two(),
                "the highest power",
            ),
        };
        ensure!(
            n.is_power_of_two(),
            "there are {n} coefficients, but n must be a power of two; {TRIMMED}"
        );
        let notice = format!("n = {n} was inferred from {origin}; {TRIMMED}");
        self.notices.push(notice);
        Ok(n)
    }

    /// A row of `n` residues for each modulus.
    fn rows(&self, polynomial: &Polynomial, spelling: &Spelling, n: usize) -> Result<Vec<u64>> {
        ensure!(
            polynomial.len() <= n,
            "the polynomial on line {} goes up to X^{}, but n is {n}; give a larger `--degree`",
            self.line(polynomial),
            polynomial.len() - 1
        );
        let mut rows = vec![0; n * self.moduli.words().len()];
        for term in &polynomial.terms {
            let value = spelling.value(term).with_context(|| {
                let line = self.source.line(term.coefficient);
                format!("line {line}, coefficient of X^{}", term.exponent)
            })?;
            for (row, residue) in rows.chunks_mut(n).zip(self.moduli.residues(&value)) {
                row[term.exponent as usize] = residue;
            }
        }
        Ok(rows)
    }
}

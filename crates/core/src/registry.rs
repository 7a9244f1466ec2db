use crate::algorithm::Adapter;
use crate::{Algorithm, Error, Operation};

/// The algorithms that a command line can name.
#[derive(Clone, Debug, Default)]
pub struct Registry {
    algorithms: Vec<Algorithm>,
    /// The names that a later algorithm may take over.
    yielding: Vec<String>,
    families: Vec<(&'static str, Adapter)>,
    completion: Option<Adapter>,
}

impl Registry {
    /// An empty registry.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an algorithm, unless its name is taken.
    pub fn add(&mut self, algorithm: impl Into<Algorithm>) -> Result<(), Error> {
        let algorithm = algorithm.into();
        let name = &algorithm.info().name;
        if let Some(place) = self.yielding.iter().position(|n| same_name(n, name)) {
            self.yielding.remove(place);
            self.algorithms.retain(|a| !same_name(&a.info().name, name));
        }
        if self
            .algorithms
            .iter()
            .any(|a| same_name(&a.info().name, name))
        {
            return Err(Error::DuplicateName(name.clone()));
        }
        self.algorithms.push(algorithm);
        Ok(())
    }

    /// Lets the next algorithm called `name` replace the present one.
    #[doc(hidden)]
    pub fn let_yield(&mut self, name: &str) {
        self.yielding.push(name.to_owned());
    }

    /// Whether `name` is that of an algorithm that yields, or of one derived from it.
    fn yields(&self, name: &str) -> bool {
        let in_family = |(prefix, _): &(&str, &str)| {
            let mut families = self.families.iter();
            families.any(|(family, _)| same_name(family, prefix))
        };
        let base = name.split_once('-').filter(in_family);
        let base = base.map_or(name, |(_, base)| base);
        self.yielding.iter().any(|name| same_name(name, base))
    }

    /// Whether `name` cannot be given to another algorithm.
    #[doc(hidden)]
    pub fn reserves(&self, name: &str) -> bool {
        self.get(name).is_ok() && !self.yields(name)
    }

    /// Makes `prefix-NAME` the name of `derive(NAME)`, for each algorithm that offers `mul`. An
    /// algorithm added under such a name comes first.
    pub fn add_family(&mut self, prefix: &'static str, derive: fn(Algorithm) -> Algorithm) {
        self.families.push((prefix, derive));
    }

    /// Passes each added algorithm through `complete` on its way out, to fill in what it lacks.
    pub fn set_completion(&mut self, complete: fn(Algorithm) -> Algorithm) {
        self.completion = Some(complete);
    }

    /// Looks a name up in any letter case. The error suggests the nearest valid name.
    pub fn get(&self, name: &str) -> Result<Algorithm, Error> {
        let all = || self.iter().chain(self.derived());
        all()
            .find(|a| same_name(&a.info().name, name))
            .ok_or_else(|| {
                let names: Vec<_> = all().map(|a| a.info().name.clone()).collect();
                Error::UnknownAlgorithm {
                    name: name.to_owned(),
                    nearest: nearest_name(name, names.iter().map(String::as_str))
                        .map(str::to_owned),
                }
            })
    }

    /// Every algorithm, in the order added. The members of families are left out.
    pub fn iter(&self) -> impl Iterator<Item = Algorithm> {
        self.algorithms
            .iter()
            .map(|algorithm| match self.completion {
                Some(complete) => algorithm.adapted(complete),
                None => algorithm.clone(),
            })
    }

    /// The members of every family.
    pub fn derived(&self) -> impl Iterator<Item = Algorithm> {
        let multiplies = |base: &&Algorithm| base.operations().contains(&Operation::Mul);
        self.families.iter().flat_map(move |&(prefix, derive)| {
            let bases = self.algorithms.iter().filter(multiplies);
            bases.map(move |base| {
                base.adapted(derive)
                    .renamed(format!("{prefix}-{}", base.info().name))
            })
        })
    }
}

fn same_name(x: &str, y: &str) -> bool {
    let [x, y] = [x, y].map(|name| name.trim().chars().flat_map(char::to_lowercase));
    x.eq(y)
}

/// The valid name most like a misspelt one.
pub fn nearest_name<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Edit distance is quadratic, and the start of an absurdly long name says enough.
    let name = name.chars().take(64).collect::<String>().to_lowercase();
    let likeness = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        strsim::normalized_damerau_levenshtein(&name, &candidate)
            + strsim::jaro_winkler(&name, &candidate)
    };
    valid
        .into_iter()
        .min_by(|x, y| likeness(y).total_cmp(&likeness(x)))
}

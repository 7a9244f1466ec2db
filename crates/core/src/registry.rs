use crate::algorithm::Adapter;
use crate::{Algorithm, Error, Operation};

/// A prefix, and what it makes of the algorithm whose name follows it.
type Family = (&'static str, Adapter);

/// What a name stands for: an added algorithm, or its member of a family.
type Entry<'a> = (&'a Algorithm, Option<Family>);

/// The algorithms that a command line can name.
#[derive(Clone, Debug, Default)]
pub struct Registry {
    algorithms: Vec<Algorithm>,
    /// The names that a later algorithm may take over.
    yielding: Vec<String>,
    families: Vec<Family>,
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
        let is_namesake = |other: &Algorithm| same_name(&other.info().name, name);
        if let Some(place) = self.yielding.iter().position(|n| same_name(n, name)) {
            self.yielding.remove(place);
            self.algorithms.retain(|other| !is_namesake(other));
        }
        if self.algorithms.iter().any(is_namesake) {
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
        self.find(name).is_some() && !self.yields(name)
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
        let (base, family) = self.find(name).ok_or_else(|| {
            let names: Vec<_> = self.entries().map(|entry| self.name_of(entry)).collect();
            Error::unknown_algorithm(name, nearest_name(name, names.iter().map(String::as_str)))
        })?;
        Ok(self.make((base.loaded(), family)))
    }

    /// Every algorithm, in the order added. The members of families are left out.
    pub fn iter(&self) -> impl Iterator<Item = Algorithm> {
        let bases = self.algorithms.iter();
        bases.map(|base| self.make((base.loaded(), None)))
    }

    /// The members of every family.
    pub fn derived(&self) -> impl Iterator<Item = Algorithm> {
        let members = self.entries().filter(|(_, family)| family.is_some());
        members.map(|(base, family)| self.make((base.loaded(), family)))
    }

    /// The added algorithms, then the members of each family. None is loaded.
    fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        let multiplies = |base: &&Algorithm| base.operations().contains(&Operation::Mul);
        let members = self.families.iter().flat_map(move |&family| {
            let bases = self.algorithms.iter().filter(multiplies);
            bases.map(move |base| (base, Some(family)))
        });
        let added = self.algorithms.iter().map(|base| (base, None));
        added.chain(members)
    }

    fn find(&self, name: &str) -> Option<Entry<'_>> {
        let mut entries = self.entries();
        entries.find(|&entry| same_name(&self.name_of(entry), name))
    }

    /// A completion may rename an algorithm, so only making it tells its name.
    fn name_of(&self, entry: Entry) -> String {
        self.make(entry).info().name.clone()
    }

    fn make(&self, (base, family): Entry) -> Algorithm {
        match (family, self.completion) {
            (Some((prefix, derive)), _) => {
                let name = format!("{prefix}-{}", base.info().name);
                base.adapted(derive).renamed(name)
            }
            (None, Some(complete)) => base.adapted(complete),
            (None, None) => base.clone(),
        }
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

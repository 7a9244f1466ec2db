/// What a report says about an algorithm.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The name in configs and on the command line. Letter case is ignored in look-ups.
    pub name: String,
    /// One line on the method.
    pub summary: String,
    /// The version of a peer library; `None` for an algorithm that is not one.
    pub version: Option<String>,
    /// How it was built or set up: features, back end, cutoff, calling form.
    pub build: Option<String>,
    /// A few words on what keeps this build of a library from its best speed, such as
    /// "generic build". Reports put them beside its name.
    pub handicap: Option<String>,
    /// Whether the timed call allocates.
    pub allocates: bool,
    /// Whether its time is meant to depend on the operands' lengths alone.
    pub constant_time: bool,
    /// The most threads that one product uses.
    pub threads: usize,
}

impl Info {
    /// Describes a variable-time algorithm on one thread that does not allocate.
    pub fn new(name: impl Into<String>, summary: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            summary: summary.into(),
            version: None,
            build: None,
            handicap: None,
            allocates: false,
            constant_time: false,
            threads: 1,
        }
    }

    /// Sets [`version`](Self::version).
    #[must_use]
    pub fn with_version(mut self, version: impl Into<String>) -> Self {
        self.version = Some(version.into());
        self
    }

    /// Sets [`build`](Self::build).
    #[must_use]
    pub fn with_build(mut self, build: impl Into<String>) -> Self {
        self.build = Some(build.into());
        self
    }

    /// Sets [`threads`](Self::threads).
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Declares that the timed call allocates.
    #[must_use]
    pub fn allocating(mut self) -> Self {
        self.allocates = true;
        self
    }

    /// Declares that the algorithm is meant to be constant-time.
    #[must_use]
    pub fn constant_time(mut self) -> Self {
        self.constant_time = true;
        self
    }
}

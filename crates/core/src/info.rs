/// What a report says about an algorithm. Its findings rest on the typed fields, and never on the
/// name or the prose.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The name in configs and on the command line. Letter case is ignored in look-ups.
    pub name: String,
    /// One line on the method.
    pub summary: String,
    /// Whose code computes the product.
    pub origin: Origin,
    /// How it multiplies integers, if in one of the ways that reports know.
    pub method: Option<MethodKind>,
    /// What its method works on.
    pub digits: Option<DigitKind>,
    /// The limbs up to which a recursion leaves a product to its base case.
    pub cutoff: Option<usize>,
    /// The blocks of one level, where the formula is applied recursively.
    #[doc(hidden)]
    pub blocks: Option<usize>,
    /// The version of a peer library; `None` for an algorithm that is not one.
    pub version: Option<String>,
    /// How it was built or set up: features, back end, cutoff, calling form.
    pub build: Option<String>,
    /// A few words on what keeps this build of a library from its best speed, such as
    /// "generic build". Reports put them beside its name.
    pub handicap: Option<String>,
    /// Whether `mulbench build-peers` can build this library for the CPU.
    pub buildable: bool,
    /// Whether the timed call allocates.
    pub allocates: bool,
    /// Whether its time is meant to depend on the operands' lengths alone.
    pub constant_time: bool,
    /// The most threads that one product uses.
    pub threads: usize,
}

impl Info {
    /// Describes a user's variable-time algorithm on one thread that does not allocate.
    pub fn new(name: impl Into<String>, summary: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            summary: summary.into(),
            origin: Origin::User,
            method: None,
            digits: None,
            cutoff: None,
            blocks: None,
            version: None,
            build: None,
            handicap: None,
            buildable: false,
            allocates: false,
            constant_time: false,
            threads: 1,
        }
    }

    /// Sets [`origin`](Self::origin).
    #[must_use]
    pub fn with_origin(mut self, origin: Origin) -> Self {
        self.origin = origin;
        self
    }

    /// Declares one of mulbench's own methods.
    #[doc(hidden)]
    #[must_use]
    pub fn ours(mut self, method: MethodKind, digits: impl Into<Option<DigitKind>>) -> Self {
        (self.method, self.digits) = (Some(method), digits.into());
        self.with_origin(Origin::Ours)
    }

    /// Sets [`version`](Self::version), and declares a [`Library`](Origin::Library).
    #[must_use]
    pub fn with_version(mut self, version: impl Into<String>) -> Self {
        self.version = Some(version.into());
        self.with_origin(Origin::Library)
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

/// Whose code computes a product. A variant or an adapter has the origin of what it is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Origin {
    /// mulbench's own.
    Ours,
    /// Another author's library.
    Library,
    /// A plug-in, or a config's `[[external]]`.
    User,
}

/// A way to multiply integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum MethodKind {
    /// Zhu's vertical formula, applied once or recursively.
    Formula,
    /// Karatsuba, over the usual base case of its digits.
    Karatsuba,
    /// Karatsuba over columns, on digits whose usual base case is rows.
    KaratsubaComba,
    /// By rows or by columns.
    LongMultiplication,
    /// Toom's method on three blocks.
    Toom3,
    /// Toom's method on four blocks.
    Toom4,
    /// A number-theoretic transform.
    Transform,
    /// The best method for each size, as a program would call it: one thread, nothing prepared.
    Tuned,
}

/// The digits that a method works on. Only methods on the same digits are like for like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum DigitKind {
    /// Full 64-bit limbs.
    Limbs,
    /// Digits narrower than a word.
    Narrow,
    /// Vectors of the digits of one number.
    Vectors,
    /// One product in each lane of a vector.
    Lanes,
}

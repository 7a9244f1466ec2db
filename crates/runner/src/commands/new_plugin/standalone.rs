//! A plug-in that is a crate of its own, with the runner as a library.

use std::env;
use std::path::Path;

use anyhow::Context;

use super::checkout::Checkout;
use super::{CrateFile, identifier};

pub(super) const CONFIG: &str = "race.toml";

/// Where the crate takes mulbench from. Never a registry, where `runner` is another crate.
pub(super) enum MulbenchSource {
    Folder(Checkout),
    Git(String),
}

impl MulbenchSource {
    pub(super) fn find(given: Option<&str>) -> anyhow::Result<Self> {
        let checkout = |dir: &Path| Checkout::at(&dir.canonicalize().ok()?);
        match given {
            Some(url) if url.contains("://") => Ok(Self::Git(url.to_owned())),
            Some(path) => checkout(Path::new(path))
                .map(Self::Folder)
                .with_context(|| format!("{path} is neither a checkout of mulbench nor a URL")),
            None => {
                // A release archive has the source beside the binary.
                let archived = env::current_exe()
                    .ok()
                    .map(|binary| binary.with_file_name("source"));
                let built_from = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
                let found = archived
                    .iter()
                    .chain([&built_from])
                    .find_map(|dir| checkout(dir));
                found.map(Self::Folder).context(
                    "the source of this mulbench is not on this machine; pass --source with a \
                     checkout or a git URL",
                )
            }
        }
    }

    pub(super) fn files(&self, name: &str) -> anyhow::Result<Vec<CrateFile>> {
        let fill = |template: &str| {
            template
                .replace("{name}", name)
                .replace("{crate}", &identifier(name))
        };
        let packages = match self {
            Self::Folder(checkout) => checkout.package_profiles()?,
            Self::Git(_) => toml::Table::new(),
        };
        let manifest = format!(
            "{}\n# As in mulbench's own manifest, which gives the reasons.\n[profile.dev.package]\n{}\n\
             [dependencies]\nmulbench-core = {}\nrunner = {}\n",
            fill(include_str!("standalone.toml.in")),
            String::from_iter(
                packages
                    .iter()
                    .map(|(name, how)| format!("{name} = {how}\n"))
            ),
            self.dependency("core")?,
            self.dependency("runner")?,
        );
        let mut files = vec![
            ("Cargo.toml", manifest),
            ("src/lib.rs", example_plugin::source(name)),
            ("src/main.rs", fill(include_str!("main.rs.in"))),
            (CONFIG, fill(include_str!("race.toml.in"))),
            (".gitignore", "/results\n/target\n".to_owned()),
        ];
        if let Self::Folder(checkout) = self {
            // With mulbench's lock file, the peers have the versions that it was tested with.
            files.extend(
                checkout
                    .lock_file_without(name)?
                    .map(|lock| ("Cargo.lock", lock)),
            );
        }
        Ok(files)
    }

    fn dependency(&self, folder: &str) -> anyhow::Result<String> {
        Ok(match self {
            Self::Git(url) => format!("{{ git = {} }}", toml::Value::from(&**url)),
            Self::Folder(Checkout(root)) => {
                let path = root.join("crates").join(folder);
                let path = path
                    .to_str()
                    .context("Cargo needs the source's path to be UTF-8")?;
                format!("{{ path = {} }}", toml::Value::from(path))
            }
        })
    }
}

//! A crate that uses one of the libraries, and what building it costs.

use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// The seconds after which a build is given up, unless it is a cold one.
const PATIENCE: u32 = 30;
const COLD_PATIENCE: u32 = 300;

#[derive(Clone, Copy, Debug)]
pub enum Library {
    Fa,
    Logos,
    Regex,
    RegexLite,
}

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    /// Cargo compiles a dependency incrementally only if it is given by path, as fa is here.
    DebugAsFetched,
    Release,
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Profile::Debug => "debug",
            Profile::DebugAsFetched => "debug, not incremental",
            Profile::Release => "release",
        })
    }
}

pub struct Cost {
    pub seconds: f64,
    pub kibibytes: usize,
    pub timed_out: bool,
    /// What the compiler said, if it failed.
    pub error: Option<String>,
}

impl Cost {
    pub fn min(self, other: Cost) -> Cost {
        if self.seconds <= other.seconds { self } else { other }
    }
}

pub struct Project(PathBuf);

impl Project {
    pub fn new(library: Library) -> Self {
        Self::with(library, "")
    }

    /// A crate that has serde's derive too, and so has `syn` anyway.
    pub fn with_serde(library: Library) -> Self {
        Self::with(library, "serde = { version = \"1\", features = [\"derive\"] }\n")
    }

    fn with(library: Library, other_dependencies: &str) -> Self {
        let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{library:?}"));
        let dependency = match library {
            Library::Fa => format!("fa-rs = {{ path = {:?} }}", benches.parent().unwrap()),
            Library::Logos => "logos = \"0.16\"".to_owned(),
            Library::Regex => "regex = \"1.13\"".to_owned(),
            Library::RegexLite => "regex-lite = \"0.1\"".to_owned(),
        };
        std::fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n{other_dependencies}"
        );
        std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        std::fs::copy(benches.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Project(folder)
    }

    fn build(&self, source: &str, profile: Profile, patience: u32) -> Cost {
        std::fs::write(self.0.join("src/main.rs"), source).unwrap();
        let mut command = Command::new("time");
        command.args([
            "-f",
            "%M",
            "timeout",
            &patience.to_string(),
            env!("CARGO"),
            "build",
            "--quiet",
            "--offline",
        ]);
        command.args(matches!(profile, Profile::Release).then_some("--release"));
        command
            .env_remove("CARGO_INCREMENTAL")
            .envs(matches!(profile, Profile::DebugAsFetched).then_some(("CARGO_INCREMENTAL", "0")));
        let start = Instant::now();
        let output = command
            .current_dir(&self.0)
            .env_remove("CARGO_TARGET_DIR")
            .output()
            .expect("GNU time is not installed");
        let (seconds, said) =
            (start.elapsed().as_secs_f64(), String::from_utf8_lossy(&output.stderr));
        let timed_out = output.status.code() == Some(124);
        let kibibytes = said.lines().last().and_then(|line| line.parse().ok()).unwrap();
        Cost {
            seconds,
            kibibytes,
            timed_out,
            error: (!output.status.success() && !timed_out).then(|| said.into_owned()),
        }
    }

    /// The fastest of three builds, each after an edit to a line that has nothing to do with the
    /// macro. A build that is slow is made once.
    pub fn try_rebuild(&self, source: &str, profile: Profile) -> Cost {
        self.build("fn main() {}", profile, COLD_PATIENCE);
        let edited = |edit: u32| {
            self.build(&format!("{source}\nconst _: u32 = {edit};\n"), profile, PATIENCE)
        };
        let mut best = edited(0);
        if !best.timed_out {
            best = edited(1);
        }
        for edit in 2..if best.seconds < 10.0 { 4 } else { 0 } {
            best = best.min(edited(edit));
        }
        best
    }

    pub fn rebuild(&self, source: &str, profile: Profile) -> Cost {
        succeeded(self.try_rebuild(source, profile))
    }

    /// A build from nothing.
    pub fn cold(&self, source: &str, profile: Profile) -> Cost {
        _ = std::fs::remove_dir_all(self.0.join("target"));
        succeeded(self.build(source, profile, COLD_PATIENCE))
    }

    /// One release build, which may take minutes.
    pub fn release(&self, source: &str) -> Cost {
        let cost = succeeded(self.build(source, Profile::Release, COLD_PATIENCE));
        assert!(!cost.timed_out, "a release build took over {COLD_PATIENCE} s");
        cost
    }

    /// Copies the last release build without its symbols, and gives the size of the file.
    pub fn strip_into(&self, path: &Path) -> u64 {
        let mut strip = Command::new("strip");
        strip.arg("-o").arg(path).arg(self.0.join("target/release/user"));
        assert!(strip.status().expect("strip is not installed").success());
        path.metadata().unwrap().len()
    }

    /// The bytes of code and data in a release build.
    pub fn size(&self, source: &str) -> usize {
        self.release(source);
        let output = Command::new("size")
            .arg("-A")
            .arg(self.0.join("target/release/user"))
            .output()
            .unwrap();
        let sections = String::from_utf8(output.stdout).unwrap();
        let size = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
            [".text" | ".rodata" | ".data" | ".data.rel.ro", size, _] => size.parse::<usize>().ok(),
            _ => None,
        };
        sections.lines().filter_map(size).sum()
    }
}

fn succeeded(cost: Cost) -> Cost {
    assert!(cost.error.is_none(), "{}", cost.error.unwrap_or_default());
    cost
}

//! Devices, read from TOML.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::error::{Error, choose};
use crate::part_number;

const FORMAT: u64 = 1;

const BUILT_IN: [(&str, &str); 5] = [
    ("xc7a200t", include_str!("../devices/xc7a200t.toml")),
    ("xc7vx690t", include_str!("../devices/xc7vx690t.toml")),
    ("xcvu9p", include_str!("../devices/xcvu9p.toml")),
    ("u280", include_str!("../devices/u280.toml")),
    ("ecp5-85f", include_str!("../devices/ecp5-85f.toml")),
];

/// The fabric of a device: its LUTs, carry chains, block RAM and DSP block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Xilinx 7-series: 6-input LUTs, 36 Kibit block RAM, 25x18 DSP blocks.
    Xc7,
    /// Xilinx UltraScale and UltraScale+: as the 7-series, with 27x18 DSP blocks.
    Ultrascale,
    /// Lattice ECP5: 4-input LUTs, 18 Kibit block RAM, 18x18 multipliers.
    Ecp5,
}

impl Family {
    const BY_NAME: [(&str, Self); 3] = [
        ("xc7", Self::Xc7),
        ("ultrascale", Self::Ultrascale),
        ("ecp5", Self::Ecp5),
    ];

    fn checked_speed_grade(self, grade: u64) -> Result<u64, Error> {
        let (least, most) = if self == Self::Ecp5 { (6, 8) } else { (1, 3) };
        match (least..=most).contains(&grade) {
            true => Ok(grade),
            false => Err(Error::Device(format!(
                "this family has the speed grades {least} to {most}, not {grade}"
            ))),
        }
    }

    pub(crate) fn lut_inputs(self) -> u64 {
        match self {
            Self::Xc7 | Self::Ultrascale => 6,
            Self::Ecp5 => 4,
        }
    }

    pub(crate) fn dsp_block(self) -> DspBlock {
        let (wide, sum_bits) = match self {
            Self::Xc7 => (25, Some(48)),
            Self::Ultrascale => (27, Some(48)),
            Self::Ecp5 => (18, None),
        };
        DspBlock {
            wide,
            narrow: 18,
            sum_bits,
            takes_unsigned: self == Self::Ecp5,
        }
    }
}

/// What one DSP block can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DspBlock {
    /// The widths of the two signed ports.
    pub(crate) wide: u64,
    pub(crate) narrow: u64,
    /// The width of the post-adder. A block that has one has a pre-adder and registers too.
    pub(crate) sum_bits: Option<u64>,
    /// Whether two unsigned factors may fill the ports, with no bit spent on a sign.
    pub(crate) takes_unsigned: bool,
}

/// An FPGA and what it holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Device {
    /// The name, in lower case.
    pub name: String,
    /// The kind of fabric.
    pub family: Family,
    /// DSP blocks.
    pub dsp: u64,
    /// Look-up tables.
    pub lut: u64,
    /// Flip-flops.
    pub ff: u64,
    /// Block RAMs, of the family's size.
    pub bram: u64,
    /// UltraRAM blocks of 288 Kibit.
    pub uram: u64,
    /// The speed grade. Only an ECP5's changes the clock, and with none it counts as 8.
    pub speed_grade: Option<u64>,
    pub(crate) dsp_block: DspBlock,
}

#[derive(Deserialize)]
struct Header {
    format: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Description {
    #[serde(rename = "format")]
    _format: Option<u64>,
    name: String,
    family: String,
    dsp: u64,
    lut: u64,
    ff: u64,
    bram: u64,
    #[serde(default)]
    uram: u64,
    dsp_ports: Option<[u64; 2]>,
    speed_grade: Option<u64>,
}

impl Device {
    /// The names of the built-in devices.
    pub fn builtin_names() -> Vec<&'static str> {
        BUILT_IN.map(|(name, _)| name).to_vec()
    }

    /// A built-in device, by its name or its vendor's part number, in any letter case.
    pub fn builtin(name: &str) -> Result<Self, Error> {
        static PARSED: LazyLock<[Result<Device, Error>; BUILT_IN.len()]> =
            LazyLock::new(|| BUILT_IN.map(|(_, text)| Device::from_toml(text)));
        let (chip, grade) = part_number::read(name, &Self::builtin_names())?;
        let place = BUILT_IN.iter().position(|&(known, _)| known == chip);
        let mut device = PARSED[place.expect("the chip is one of the names given")].clone()?;
        if let Some(grade) = grade {
            device.speed_grade = Some(device.family.checked_speed_grade(grade)?);
        }
        Ok(device)
    }

    /// Reads a description such as those in this crate's `devices` folder.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        let invalid = |error: toml::de::Error| Error::Device(error.to_string().trim().to_owned());
        let header: Header = toml::from_str(text).map_err(invalid)?;
        if let Some(format) = header.format.filter(|&format| format != FORMAT) {
            return Err(Error::Device(format!(
                "the file has format {format}, and this version reads format {FORMAT}"
            )));
        }
        toml::from_str::<Description>(text)
            .map_err(invalid)?
            .checked()
    }

    /// Whether the model is checked against synthesis for devices like this one.
    pub fn is_validated(&self) -> bool {
        self.family != Family::Ultrascale && self.has_usual_dsp()
    }

    pub(crate) fn has_usual_dsp(&self) -> bool {
        self.dsp_block == self.family.dsp_block()
    }

    /// The name, with the speed grade unless that is the built-in device's own.
    pub fn full_name(&self) -> String {
        let usual = Self::builtin(&self.name).map(|builtin| builtin.speed_grade);
        match self.speed_grade {
            Some(grade) if usual.is_ok_and(|usual| usual != Some(grade)) => {
                format!("{}-{grade}", self.name)
            }
            _ => self.name.clone(),
        }
    }
}

impl Description {
    fn checked(self) -> Result<Device, Error> {
        let name = self.name.trim().to_lowercase();
        if name.is_empty() || name.chars().count() > 64 || name.contains(char::is_control) {
            let reason = "`name` must be one line of 1 to 64 characters";
            return Err(Error::Device(reason.into()));
        }
        let totals = [
            ("dsp", self.dsp),
            ("lut", self.lut),
            ("ff", self.ff),
            ("bram", self.bram),
        ];
        if let Some((key, _)) = totals.iter().find(|&&(_, total)| total == 0) {
            return Err(Error::Device(format!("`{key}` must be at least 1")));
        }
        let family = choose("family", &self.family, &Family::BY_NAME)?;
        let mut dsp_block = family.dsp_block();
        if let Some([x, y]) = self.dsp_ports {
            if !(9..=32).contains(&x) || !(9..=32).contains(&y) {
                let reason = "each of `dsp_ports` must be from 9 to 32 bits";
                return Err(Error::Device(reason.into()));
            }
            (dsp_block.wide, dsp_block.narrow) = (x.max(y), x.min(y));
            dsp_block.sum_bits = dsp_block.sum_bits.map(|bits| bits.max(x + y + 3));
        }
        let grade = self
            .speed_grade
            .map(|grade| family.checked_speed_grade(grade));
        Ok(Device {
            name,
            family,
            dsp: self.dsp,
            lut: self.lut,
            ff: self.ff,
            bram: self.bram,
            uram: self.uram,
            speed_grade: grade.transpose()?,
            dsp_block,
        })
    }
}

//! The one decoder of text files. Whatever an editor saved, callers get UTF-8 with `\n` line ends.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bytesize::ByteSize;

const NOT_TEXT: &str = "it holds binary data, not text";

/// What to do about bytes that are no character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadBytes {
    Refuse,
    /// Read them as U+FFFD, for a file whose parser can tell whether that line matters.
    Replace,
}

/// Reads a file of at most `max_bytes`.
pub fn read_file(path: &Path, max_bytes: u64, bad_bytes: BadBytes) -> io::Result<String> {
    let file = File::open(path)?;
    check_size(file.metadata()?.len(), max_bytes)?;
    read(file, max_bytes, bad_bytes)
}

/// Reads a stream, which has no length to ask for and may never end.
pub fn read(source: impl Read, max_bytes: u64, bad_bytes: BadBytes) -> io::Result<String> {
    let mut source = source.take(max_bytes.saturating_add(1));
    let mut bytes = Vec::new();
    source.by_ref().take(4).read_to_end(&mut bytes)?;
    if bytes == [0; 4] && bad_bytes == BadBytes::Refuse {
        return Err(io::Error::other(NOT_TEXT));
    }
    if bytes.len() == 4 {
        source.read_to_end(&mut bytes)?;
    }
    check_size(bytes.len() as u64, max_bytes)?;
    decode(bytes, bad_bytes).map_err(|fault| io::Error::new(io::ErrorKind::InvalidData, fault))
}

fn check_size(len: u64, max_bytes: u64) -> io::Result<()> {
    if len > max_bytes {
        let fault = format!("it is past the size limit of {}", ByteSize(max_bytes));
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, fault));
    }
    Ok(())
}

fn decode(bytes: Vec<u8>, bad_bytes: BadBytes) -> Result<String, String> {
    // Without a byte-order mark, the zero bytes of a first ASCII character give the encoding away.
    let (mut text, fault) = match bytes[..] {
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
            return Err("it is compressed; unpack it to text".into());
        }
        [0, 0, 0, 0, ..] => utf8(bytes),
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes),
        [0, 0, ..] => utf32(&bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(&bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    let binary = text.contains('\0').then(|| NOT_TEXT.to_owned());
    if let (Some(fault), BadBytes::Refuse) = (binary.or(fault), bad_bytes) {
        return Err(fault);
    }
    // Joining files leaves byte-order marks inside, and DOS tools end a file with Ctrl-Z.
    if text.contains('\u{feff}') {
        text = text.replace('\u{feff}', "");
    }
    text.truncate(text.trim_end_matches('\x1a').len());
    if text.contains('\r') {
        text = text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
    }
    if text.contains('\x1b') {
        text = without_colours(&text);
    }
    Ok(text)
}

/// Some tools, PARI among them, write a terminal's colour codes even to a file.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        match rest.strip_prefix('m') {
            Some(rest) => plain.push_str(rest),
            None => plain.extend(["\x1b[", piece]),
        }
    }
    plain
}

/// The text with its bad bytes replaced, and what was wrong if there were any.
type Decoded = (String, Option<String>);

fn utf8(bytes: Vec<u8>) -> Decoded {
    let error = match String::from_utf8(bytes) {
        Ok(text) => return (text, None),
        Err(error) => error,
    };
    let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
    let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
    let fault = format!(
        "line {line} has the byte {:#04x}, of an unknown code page; save the file as UTF-8",
        rest[0]
    );
    (
        String::from_utf8_lossy(error.as_bytes()).into(),
        Some(fault),
    )
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (units, rest) = bytes.as_chunks();
    let chars = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    collect(
        chars,
        rest,
        "it starts as UTF-16, but is damaged or cut short",
    )
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Decoded {
    let (units, rest) = bytes.as_chunks();
    collect(
        units.iter().map(|&x| char::from_u32(unit(x))),
        rest,
        NOT_TEXT,
    )
}

fn collect(chars: impl Iterator<Item = Option<char>>, left_over: &[u8], fault: &str) -> Decoded {
    let mut whole = left_over.is_empty();
    let chars = chars.inspect(|c| whole &= c.is_some());
    let text = chars
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect();
    (text, (!whole).then(|| fault.to_owned()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_reads_the_same() {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            for mark in ["", "\u{feff}"] {
                let text = format!("{mark}1 \u{d7} 2{end}{end}3{end}");
                let encodings: [Vec<u8>; 5] = [
                    text.bytes().collect(),
                    text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                    text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                    text.chars()
                        .map(u32::from)
                        .flat_map(u32::to_le_bytes)
                        .collect(),
                    text.chars()
                        .map(u32::from)
                        .flat_map(u32::to_be_bytes)
                        .collect(),
                ];
                for bytes in encodings {
                    assert_eq!(
                        decode(bytes, BadBytes::Refuse).unwrap(),
                        "1 \u{d7} 2\n\n3\n"
                    );
                }
            }
        }
    }

    #[test]
    fn colour_codes_are_dropped() {
        let text = decode(b"\x1b[0;35m[1, 2]\x1b[0m\x1b[2J".to_vec(), BadBytes::Refuse);
        assert_eq!(text.unwrap(), "[1, 2]\x1b[2J");
    }

    #[test]
    fn what_is_not_text_is_named() {
        let cases: [(&[u8], &str); 4] = [
            (b"1\n# caf\xe9\n", "line 2 has the byte 0xe9"),
            (b"\xff\xfe1\x002", "cut short"),
            (b"\x7fELF\x02\x00\x00", "binary"),
            (b"\x1f\x8b\x08", "compressed"),
        ];
        for (bytes, cause) in cases {
            let message = decode(bytes.to_vec(), BadBytes::Refuse).unwrap_err();
            assert!(message.contains(cause), "{message}");
        }
    }

    #[test]
    fn a_bad_byte_can_spoil_its_own_line_alone() {
        let text = decode(b"# caf\xe9\r\n1\r\n\0\0".to_vec(), BadBytes::Replace).unwrap();
        assert_eq!(text, "# caf\u{fffd}\n1\n\0\0");
    }

    #[test]
    fn the_size_limit_is_exact() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, "12345").unwrap();
        assert_eq!(
            read_file(file.path(), 5, BadBytes::Refuse).unwrap(),
            "12345"
        );
        let error = read_file(file.path(), 4, BadBytes::Refuse).unwrap_err();
        assert!(error.to_string().ends_with("past the size limit of 4 B"));
    }
}

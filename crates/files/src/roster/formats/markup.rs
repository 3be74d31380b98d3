//! A forgiving walk through XML or HTML.

use html_escape::decode_html_entities;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use shuttleplan_model::{FaultCode, FaultPlace, InputError};

pub(super) struct Markup<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
}

/// Names are in lower case, without their namespace. An empty element opens and closes like any other.
pub(super) enum Node<'a> {
    Open(String, Attributes<'a>),
    Close(String),
    /// With its entities decoded. One text may come in several pieces.
    Text(String),
}

pub(super) struct Attributes<'a>(BytesStart<'a>);

impl<'a> Markup<'a> {
    pub(super) fn new(text: &'a str) -> Markup<'a> {
        let mut reader = Reader::from_str(text);
        let config = reader.config_mut();
        config.allow_dangling_amp = true;
        config.allow_unmatched_ends = true;
        config.check_end_names = false;
        config.expand_empty_elements = true;
        Markup { text, reader }
    }

    /// `None` at the end of the text.
    pub(super) fn next_node(&mut self) -> Result<Option<Node<'a>>, InputError> {
        loop {
            let node = match self.reader.read_event().map_err(|error| self.fault(&error))? {
                Event::Start(start) => Node::Open(start.local_name().as_ref().to_lowercase(), Attributes(start)),
                Event::End(end) => Node::Close(end.local_name().as_ref().to_lowercase()),
                Event::Text(text) => Node::Text(text.into_inner().into_owned()),
                Event::CData(text) => Node::Text(text.into_inner().into_owned()),
                Event::GeneralRef(name) => Node::Text(decode_html_entities(&format!("&{};", &*name)).into_owned()),
                Event::Eof => return Ok(None),
                _ => continue,
            };
            return Ok(Some(node));
        }
    }

    /// All the text inside the element that was just opened.
    pub(super) fn text_of(&mut self, element: &str) -> Result<String, InputError> {
        let mut text = String::new();
        loop {
            match self.next_node()?.ok_or_else(cut_short)? {
                Node::Text(piece) => text.push_str(&piece),
                Node::Close(name) if name == element => return Ok(text),
                _ => {}
            }
        }
    }

    fn fault(&self, error: &quick_xml::Error) -> InputError {
        let before = self.text.bytes().take(self.reader.error_position() as usize);
        let line = before.filter(|&byte| byte == b'\n').count() as u32 + 1;
        InputError::new(FaultCode::Malformed, FaultPlace::Line(line), format!("the markup is damaged: {error}"))
    }
}

impl Attributes<'_> {
    /// By its name in any case, without its namespace.
    pub(super) fn get(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.html_attributes().flatten();
        let found = attributes.find(|attribute| attribute.key.local_name().as_ref().eq_ignore_ascii_case(name))?;
        Some(decode_html_entities(&found.value).into_owned())
    }

    pub(super) fn number(&self, name: &str) -> Option<u32> {
        self.get(name)?.trim().parse().ok()
    }

    pub(super) fn is_true(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }
}

/// The name of the element that a text starts with. `None` if it does not start as markup does.
pub(super) fn first_element(text: &str) -> Option<String> {
    if !text.trim_start().starts_with('<') {
        return None;
    }
    let mut markup = Markup::new(text);
    loop {
        if let Node::Open(name, _) = markup.next_node().ok()?? {
            return Some(name);
        }
    }
}

/// The fault of a file that ends inside an element.
pub(super) fn cut_short() -> InputError {
    InputError::new(FaultCode::Malformed, FaultPlace::Whole, "the file is cut short; save or download it again")
}

//! A small XML writer for GPX and KML.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

type Attributes<'a> = &'a [(&'a str, &'a str)];

pub(super) struct Xml {
    writer: Writer<Vec<u8>>,
    /// The elements that are still open, the innermost last.
    open: Vec<&'static str>,
}

impl Xml {
    /// Starts a document, and opens its root element.
    pub(super) fn new(root: &'static str, attributes: Attributes) -> io::Result<Xml> {
        let mut xml = Xml { writer: Writer::new_with_indent(Vec::new(), b' ', 1), open: Vec::new() };
        xml.writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        xml.open_with(root, attributes)?;
        Ok(xml)
    }

    pub(super) fn open(&mut self, name: &'static str) -> io::Result<()> {
        self.open_with(name, &[])
    }

    pub(super) fn open_with(&mut self, name: &'static str, attributes: Attributes) -> io::Result<()> {
        self.open.push(name);
        self.writer.write_event(Event::Start(BytesStart::new(name).with_attributes(attributes.iter().copied())))
    }

    /// Closes the innermost open element called `name`, and whatever is still open inside it.
    pub(super) fn close(&mut self, name: &str) -> io::Result<()> {
        while let Some(innermost) = self.open.pop() {
            self.writer.write_event(Event::End(BytesEnd::new(innermost)))?;
            if innermost == name {
                break;
            }
        }
        Ok(())
    }

    pub(super) fn empty_element(&mut self, name: &str, attributes: Attributes) -> io::Result<()> {
        self.writer.write_event(Event::Empty(BytesStart::new(name).with_attributes(attributes.iter().copied())))
    }

    /// Nothing is written for empty text. Characters that XML has no way to hold become spaces.
    pub(super) fn text_element(&mut self, name: &str, text: &str) -> io::Result<()> {
        let text = text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ");
        if !text.is_empty() {
            self.writer.create_element(name).write_text_content(BytesText::new(&text))?;
        }
        Ok(())
    }

    /// Closes whatever is still open.
    pub(super) fn finish(mut self) -> io::Result<Vec<u8>> {
        while let Some(&innermost) = self.open.last() {
            self.close(innermost)?;
        }
        Ok(self.writer.into_inner())
    }
}

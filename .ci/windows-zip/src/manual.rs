//! The manual as one HTML file for each language. Each holds its pictures, so it opens even from inside the zip.

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};
use std::collections::BTreeSet;
use std::fs;

const STYLE: &str = include_str!("manual.css");

/// Pages are named by their paths under `docs/`, without `.md`.
struct Edition {
    file: &'static str,
    language: &'static str,
    title: &'static str,
    /// Each group of pages under its heading in the contents.
    parts: &'static [(&'static str, &'static [&'static str])],
}

const EDITIONS: [Edition; 2] = [
    Edition {
        file: "Manual.html",
        language: "en",
        title: "The cutplan manual",
        parts: &[
            ("Guide", &["idea", "first-plan", "own-export", "closing-a-month", "how-do-i", "accountant"]),
            ("Reference", &["input", "orders-and-steel", "coils", "days", "month-reports", "result"]),
            ("When something is unclear", &["untidy", "exports", "messages"]),
            (
                "IT and developers",
                &["it", "drop-folder", "command-line", "model", "architecture", "solver", "performance"],
            ),
        ],
    },
    Edition {
        file: "Руководство.html",
        language: "ru",
        title: "Руководство по cutplan",
        parts: &[
            (
                "Как работать",
                &["ru/idea", "ru/first-plan", "ru/own-export", "ru/closing-a-month", "ru/how-do-i", "ru/accountant"],
            ),
            ("Справочник", &["ru/messages"]),
        ],
    },
];

/// Each edition's file name and content. A link that leads nowhere is an error.
pub fn files() -> Result<Vec<(&'static str, Vec<u8>)>> {
    let mut anchors = Anchors::default();
    let files = EDITIONS.iter().map(|edition| Ok((edition.file, edition.html(&mut anchors)?.into_bytes())));
    let files = files.collect::<Result<_>>()?;
    let broken: Vec<_> = anchors.wanted.difference(&anchors.given).collect();
    ensure!(broken.is_empty(), "the manual links to headings that are not there: {broken:?}");
    Ok(files)
}

/// A page's anchor is its name, and a heading's is `page.heading`.
#[derive(Default)]
struct Anchors {
    given: BTreeSet<String>,
    wanted: BTreeSet<String>,
}

impl Edition {
    fn has(&self, page: &str) -> bool {
        self.parts.iter().any(|(_, pages)| pages.contains(&page))
    }

    fn html(&self, anchors: &mut Anchors) -> Result<String> {
        let (mut contents, mut body) = (String::new(), String::new());
        for (part, pages) in self.parts {
            contents += &format!("<b>{part}</b>\n");
            for page in *pages {
                let path = format!("docs/{page}.md");
                let text = fs::read_to_string(&path).with_context(|| format!("{path} cannot be read"))?;
                let title = text.lines().find_map(|line| line.strip_prefix("# ")).unwrap_or(page);
                contents += &format!("<a href=\"#{page}\">{title}</a>\n");
                body += &format!("<article id=\"{page}\">\n");
                html::push_html(&mut body, self.events(page, &text, anchors).context(path)?.into_iter());
                body += "</article>\n";
                anchors.given.insert((*page).to_owned());
            }
        }
        for other in EDITIONS.iter().filter(|other| other.file != self.file) {
            contents += &format!("<b><a href=\"{}\">{}</a></b>\n", other.file, other.title);
        }
        let Edition { language, title, .. } = self;
        Ok(format!(
            "<!DOCTYPE html>\n<html lang=\"{language}\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width\">\n<title>{title}</title>\n<style>\n{STYLE}</style>\n\
             <nav>\n{contents}</nav>\n<main>\n{body}</main>\n</html>\n"
        ))
    }

    fn events<'t>(&self, page: &str, text: &'t str, anchors: &mut Anchors) -> Result<Vec<Event<'t>>> {
        let mut events: Vec<_> = Parser::new_ext(text, Options::ENABLE_TABLES).collect();
        let mut headings = slugs(&events).into_iter();
        for event in &mut events {
            match event {
                Event::Start(Tag::Heading { id, .. }) => {
                    let anchor = format!("{page}.{}", headings.next().unwrap_or_default());
                    anchors.given.insert(anchor.clone());
                    *id = Some(anchor.into());
                }
                Event::Start(Tag::Image { dest_url, .. }) => {
                    let path = format!("docs/{}", beside(page, dest_url));
                    let picture = fs::read(&path).with_context(|| format!("{path} cannot be read"))?;
                    *dest_url = format!("data:image/png;base64,{}", BASE64_STANDARD.encode(picture)).into();
                }
                Event::Start(Tag::Link { dest_url, .. }) if !dest_url.contains("://") => {
                    *dest_url = self.link(page, dest_url, anchors)?.into();
                }
                _ => {}
            }
        }
        Ok(events)
    }

    fn link(&self, page: &str, address: &str, anchors: &mut Anchors) -> Result<String> {
        let (path, heading) = address.split_once('#').unwrap_or((address, ""));
        let target = if path.is_empty() { page.to_owned() } else { beside(page, path.trim_end_matches(".md")) };
        let edition = EDITIONS.iter().find(|edition| edition.has(&target));
        let file = edition.with_context(|| format!("{address} is no page of the manual"))?.file;
        let anchor = if heading.is_empty() { target } else { format!("{target}.{heading}") };
        anchors.wanted.insert(anchor.clone());
        Ok(format!("{}#{anchor}", if file == self.file { "" } else { file }))
    }
}

/// A path that a page gives, as seen from `docs/`.
fn beside(page: &str, path: &str) -> String {
    match (page.split_once('/'), path.strip_prefix("../")) {
        (Some(_), Some(path)) => path.to_owned(),
        (Some((folder, _)), None) => format!("{folder}/{path}"),
        (None, _) => path.to_owned(),
    }
}

/// The name by which a link finds each heading, as GitHub makes it.
fn slugs(events: &[Event]) -> Vec<String> {
    let slug = |heading: &[Event]| {
        let texts = heading.iter().take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
        let text: String = texts
            .filter_map(|event| match event {
                Event::Text(text) | Event::Code(text) => Some(text.to_lowercase()),
                _ => None,
            })
            .collect();
        text.replace(' ', "-").replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
    };
    events.split(|event| matches!(event, Event::Start(Tag::Heading { .. }))).skip(1).map(slug).collect()
}

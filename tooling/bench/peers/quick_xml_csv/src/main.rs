// A streaming program on quick-xml with known columns, no namespace handling and no types.
// Usage: quick_xml_csv IN.xml OUT.csv RECORD HEADER PATH,PATH,...
use quick_xml::events::{BytesStart, Event};
use quick_xml::Reader;
use std::error::Error;
use std::fs::File;
use std::io::{BufReader, BufWriter, Write};

type Outcome = Result<(), Box<dyn Error>>;

/// The node of every name that is on no column's path.
const UNKNOWN: usize = 0;
const ROOT: usize = 1;

#[derive(Default)]
struct Node {
    column: Option<usize>,
    children: Vec<(Vec<u8>, usize)>,
}

struct Table {
    nodes: Vec<Node>,
    open: Vec<usize>,
    cells: Vec<Vec<u8>>,
    out: BufWriter<File>,
}

impl Table {
    fn find(&self, parent: usize, name: &[u8]) -> usize {
        let found = self.nodes[parent].children.iter().find(|(known, _)| known == name);
        found.map_or(UNKNOWN, |&(_, node)| node)
    }

    fn add(&mut self, parent: usize, name: &str) -> usize {
        let mut node = self.find(parent, name.as_bytes());
        if node == UNKNOWN {
            node = self.nodes.len();
            self.nodes.push(Node::default());
            self.nodes[parent].children.push((name.into(), node));
        }
        node
    }

    fn start_value(&mut self, node: usize) -> Option<&mut Vec<u8>> {
        let cell = &mut self.cells[self.nodes[node].column?];
        if !cell.is_empty() {
            cell.push(b'|');
        }
        Some(cell)
    }

    fn current_cell(&mut self) -> Option<&mut Vec<u8>> {
        Some(&mut self.cells[self.nodes[*self.open.last()?].column?])
    }

    fn start(&mut self, tag: &BytesStart) -> Outcome {
        let node = self.open.last().map_or(ROOT, |&parent| self.find(parent, tag.name().as_ref()));
        self.open.push(node);
        self.start_value(node);
        for attribute in tag.attributes() {
            let attribute = attribute?;
            if let Some(cell) = self.start_value(self.find(node, attribute.key.as_ref())) {
                cell.extend_from_slice(attribute.unescape_value()?.as_bytes());
            }
        }
        Ok(())
    }

    fn end(&mut self) -> Outcome {
        self.open.pop();
        if self.open.len() != 1 {
            return Ok(());
        }
        let last = self.cells.len() - 1;
        for (index, cell) in self.cells.iter_mut().enumerate() {
            if cell.iter().any(|byte| matches!(byte, b',' | b'"' | b'\r' | b'\n')) {
                for (count, part) in cell.split(|&byte| byte == b'"').enumerate() {
                    self.out.write_all(if count == 0 { b"\"" } else { b"\"\"" })?;
                    self.out.write_all(part)?;
                }
                self.out.write_all(b"\"")?;
            } else {
                self.out.write_all(cell)?;
            }
            self.out.write_all(if index == last { b"\n" } else { b"," })?;
            cell.clear();
        }
        Ok(())
    }
}

fn main() -> Outcome {
    let args: Vec<String> = std::env::args().collect();
    let [_, input, output, record, header, paths] = &args[..] else {
        return Err("Usage: quick_xml_csv IN.xml OUT.csv RECORD HEADER PATH,PATH,...".into());
    };
    let mut table = Table {
        nodes: vec![Node::default(), Node::default()],
        open: Vec::new(),
        cells: Vec::new(),
        out: BufWriter::with_capacity(1 << 16, File::create(output)?),
    };
    writeln!(table.out, "{header}")?;
    for path in paths.split(',') {
        let mut node = table.add(ROOT, record);
        for step in path.split('/') {
            node = table.add(node, step.trim_start_matches('@'));
        }
        table.nodes[node].column = Some(table.cells.len());
        table.cells.push(Vec::new());
    }

    let mut reader = Reader::from_reader(BufReader::with_capacity(1 << 18, File::open(input)?));
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer)? {
            Event::Start(tag) => table.start(&tag)?,
            Event::End(_) => table.end()?,
            Event::Empty(tag) => {
                table.start(&tag)?;
                table.end()?;
            }
            Event::Text(text) => {
                if let Some(cell) = table.current_cell() {
                    cell.extend_from_slice(text.unescape()?.as_bytes());
                }
            }
            Event::CData(text) => {
                if let Some(cell) = table.current_cell() {
                    cell.extend_from_slice(&text);
                }
            }
            Event::Eof => return Ok(table.out.flush()?),
            _ => {}
        }
        buffer.clear();
    }
}

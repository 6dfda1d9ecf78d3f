// A streaming program on Expat with known columns, no namespace handling and no types.
// Usage: expat_csv IN.xml OUT.csv RECORD HEADER PATH,PATH,...
#include <expat.h>

#include <cstdio>
#include <cstring>
#include <sstream>
#include <string>
#include <vector>

struct Node {
  std::string name;
  std::string *cell = nullptr;
  std::vector<Node> children;
};

static Node document, unknown;
static std::vector<Node *> open;
static std::vector<std::string> cells;
static std::string pending;
static FILE *out;

static Node *find(Node *parent, const char *name) {
  for (auto &child : parent->children)
    if (child.name[0] == name[0] && child.name == name) return &child;
  return &unknown;
}

static Node *add(Node *parent, const std::string &name) {
  Node *node = find(parent, name.c_str());
  return node != &unknown ? node : &parent->children.emplace_back(Node{name});
}

static std::vector<std::string> split(const std::string &text, char separator) {
  std::vector<std::string> parts;
  std::stringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

static void writeRow() {
  for (auto &value : cells) {
    if (!strpbrk(value.c_str(), ",\"\r\n")) {
      pending += value;
    } else {
      pending += '"';
      size_t from = 0;
      for (size_t at; (at = value.find('"', from)) != std::string::npos; from = at + 1)
        pending.append(value, from, at + 1 - from) += '"';
      pending.append(value, from) += '"';
    }
    pending += ',';
    value.clear();
  }
  pending.back() = '\n';
  if (pending.size() > 1 << 16) fwrite(pending.data(), 1, pending.size(), out), pending.clear();
}

static std::string *startValue(Node *node) {
  if (node->cell && !node->cell->empty()) *node->cell += '|';
  return node->cell;
}

static void onStart(void *, const char *name, const char **attributes) {
  Node *node = open.empty() ? &document : find(open.back(), name);
  open.push_back(node);
  startValue(node);
  for (; *attributes; attributes += 2)
    if (auto *cell = startValue(find(node, attributes[0]))) *cell += attributes[1];
}

static void onEnd(void *, const char *) {
  open.pop_back();
  if (open.size() == 1) writeRow();
}

static void onText(void *, const char *text, int length) {
  if (auto *cell = open.back()->cell) cell->append(text, length);
}

int main(int argc, char **argv) {
  if (argc != 6) return 2;
  FILE *in = fopen(argv[1], "rb");
  out = fopen(argv[2], "wb");
  if (!in || !out) return 1;
  pending = std::string(argv[4]) + '\n';
  auto paths = split(argv[5], ',');
  cells.resize(paths.size());
  for (size_t i = 0; i < paths.size(); i++) {
    Node *node = add(&document, argv[3]);
    for (auto &step : split(paths[i], '/')) node = add(node, step.substr(step[0] == '@'));
    node->cell = &cells[i];
  }

  XML_Parser parser = XML_ParserCreate(nullptr);
  XML_SetElementHandler(parser, onStart, onEnd);
  XML_SetCharacterDataHandler(parser, onText);
  for (size_t read = 1; read;) {
    read = fread(XML_GetBuffer(parser, 1 << 18), 1, 1 << 18, in);
    if (!XML_ParseBuffer(parser, read, read == 0)) return 1;
  }
  fwrite(pending.data(), 1, pending.size(), out);
  return fclose(out) != 0;
}

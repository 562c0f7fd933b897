#include "io/xml.hpp"

#include <expat.h>

#include <exception>
#include <memory>

#include "util/limits.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.rfind(':') + 1); }

struct XmlParse {
  const Reading& reading;
  std::string_view member;
  const std::function<void(const XmlTag&)>& open;
  const std::function<void(std::string_view, std::string_view)>& close;
  XML_Parser parser;
  std::string text;
  std::size_t depth = 0;
  std::exception_ptr failure;

  [[noreturn]] void fail(std::string_view cause) const {
    reading.fail_at(fmt::format("{}{}line {}", printable(member), member.empty() ? "" : ", ",
                                XML_GetCurrentLineNumber(parser)),
                    cause);
  }

  /// An exception must not pass through Expat, which is written in C.
  template <class Step>
  static void guarded(void* self, Step step) {
    XmlParse& parse = *static_cast<XmlParse*>(self);
    try {
      if (!parse.failure) step(parse);
    } catch (...) {
      parse.failure = std::current_exception();
      XML_StopParser(parse.parser, XML_FALSE);
    }
  }

  static void on_open(void* self, const char* name, const char** attributes) {
    guarded(self, [&](XmlParse& parse) {
      if (++parse.depth > kMaxDepth) {
        parse.fail(fmt::format("nested deeper than the limit of {} levels", kMaxDepth));
      }
      parse.text.clear();
      parse.open({without_prefix(name), XML_GetCurrentLineNumber(parse.parser), attributes});
    });
  }

  static void on_close(void* self, const char* name) {
    guarded(self, [&](XmlParse& parse) {
      --parse.depth;
      if (parse.close) parse.close(without_prefix(name), parse.text);
      parse.text.clear();
    });
  }

  static void on_text(void* self, const char* characters, int length) {
    guarded(self, [&](XmlParse& parse) { parse.text.append(characters, length); });
  }

  static void on_doctype(void* self, const char*, const char*, const char*, int has_declarations) {
    guarded(self, [&](XmlParse& parse) {
      if (has_declarations != 0) parse.fail("declarations inside a DOCTYPE, such as entities, are not read");
    });
  }
};

}  // namespace

std::string_view XmlTag::attribute(std::string_view wanted) const {
  for (const char** each = attributes; *each != nullptr; each += 2) {
    if (without_prefix(each[0]) == wanted) return each[1];
  }
  return {};
}

void parse_xml(const Reading& reading, std::string_view member, std::string_view text,
               const std::function<void(const XmlTag&)>& open,
               const std::function<void(std::string_view, std::string_view)>& close) {
  // A file's own text is decoded already, whatever it declares.
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(
      XML_ParserCreate(member.empty() ? "UTF-8" : nullptr), XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlParse parse{reading, member, open, close, parser.get()};
  XML_SetUserData(parser.get(), &parse);
  XML_SetElementHandler(parser.get(), XmlParse::on_open, XmlParse::on_close);
  XML_SetCharacterDataHandler(parser.get(), XmlParse::on_text);
  XML_SetStartDoctypeDeclHandler(parser.get(), XmlParse::on_doctype);
  // Expat copies what it is given, and reads a tag anew with each piece that the tag spans.
  constexpr std::size_t kPiece = 1 << 24;
  do {
    const std::string_view piece = text.substr(0, kPiece);
    text.remove_prefix(piece.size());
    if (XML_Parse(parser.get(), piece.data(), static_cast<int>(piece.size()), text.empty()) !=
        XML_STATUS_OK) {
      if (parse.failure) std::rethrow_exception(parse.failure);
      parse.fail(fmt::format("bad XML: {}", XML_ErrorString(XML_GetErrorCode(parser.get()))));
    }
  } while (!text.empty());
}

}  // namespace nukc::io

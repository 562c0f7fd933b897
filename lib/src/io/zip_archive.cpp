#include "io/zip_archive.hpp"

#include <minizip/unzip.h>

#include <algorithm>

#include "util/text.hpp"

namespace nukc::io {

/// minizip reads through these functions, which stand in for a file.
struct ZipArchive::Handle {
  std::string_view bytes;
  std::size_t position = 0;
  std::unique_ptr<void, int (*)(unzFile)> archive{nullptr, unzClose};
  std::vector<unz64_file_pos> members;

  static Handle& of(void* stream) { return *static_cast<Handle*>(stream); }

  void open() {
    zlib_filefunc64_def calls{};
    calls.opaque = this;
    calls.zopen64_file = [](void* self, const void*, int) { return self; };
    calls.zread_file = [](void*, void* stream, void* to, uLong size) -> uLong {
      const std::size_t count = of(stream).bytes.copy(static_cast<char*>(to), size, of(stream).position);
      of(stream).position += count;
      return count;
    };
    calls.ztell64_file = [](void*, void* stream) -> ZPOS64_T { return of(stream).position; };
    calls.zseek64_file = [](void*, void* stream, ZPOS64_T offset, int origin) -> long {
      Handle& file = of(stream);
      if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += file.position;
      if (origin == ZLIB_FILEFUNC_SEEK_END) offset += file.bytes.size();
      if (offset > file.bytes.size()) return -1;
      file.position = offset;
      return 0;
    };
    calls.zclose_file = calls.zerror_file = [](void*, void*) { return 0; };
    archive.reset(unzOpen2_64("", &calls));
  }
};

ZipArchive::ZipArchive(const Source& source)
    : source_(source), handle_(std::make_unique<Handle>(Handle{source.bytes()})) {
  handle_->open();
  unzFile archive = handle_->archive.get();
  int status = archive != nullptr ? unzGoToFirstFile(archive) : UNZ_BADZIPFILE;
  std::string buffer(UINT16_MAX + 1, '\0');  // the format counts a name's length in 16 bits
  for (; status == UNZ_OK; status = unzGoToNextFile(archive)) {
    status = unzGetCurrentFileInfo64(archive, nullptr, buffer.data(), buffer.size(), nullptr, 0, nullptr, 0);
    if (status != UNZ_OK) break;
    const std::string_view name = buffer.data();
    if (name.ends_with('/') || name.starts_with("__MACOSX/") || name.ends_with(".DS_Store")) continue;
    names_.emplace_back(name);
    unzGetFilePos64(archive, &handle_->members.emplace_back());
  }
  if (status != UNZ_END_OF_LIST_OF_FILE) {
    source.reading().fail("this is no zip archive, or one that is empty, damaged or cut short");
  }
}

ZipArchive::~ZipArchive() = default;

std::string ZipArchive::read(const std::string& name) {
  const Reading& reading = source_.reading();
  const std::size_t member = std::ranges::find(names_, name) - names_.begin();
  if (member == names_.size()) reading.fail("the archive lacks its member {}", shown(name));
  unzFile archive = handle_->archive.get();
  unz_file_info64 info{};
  if (unzGoToFilePos64(archive, &handle_->members[member]) != UNZ_OK ||
      unzGetCurrentFileInfo64(archive, &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK) {
    reading.fail("the member {} is damaged", shown(name));
  }
  if ((info.flag & 1) != 0 || (info.compression_method != 0 && info.compression_method != Z_DEFLATED)) {
    reading.fail("the member {} is encrypted or packed in a rare way; unpack it first", shown(name));
  }
  // minizip yields no more than the stated size, and memory is taken only for what it does yield.
  source_.check_growth(info.uncompressed_size, info.compressed_size);
  source_.check_growth(unpacked_ += info.uncompressed_size);
  std::string bytes;
  int count = unzOpenCurrentFile(archive) == UNZ_OK ? 1 : -1;
  while (count > 0) {
    char block[1 << 14];
    count = unzReadCurrentFile(archive, block, sizeof block);
    bytes.append(block, std::max(count, 0));
  }
  if (unzCloseCurrentFile(archive) != UNZ_OK || count < 0 || bytes.size() != info.uncompressed_size) {
    reading.fail("the member {} is damaged: its size or its checksum is wrong", shown(name));
  }
  return bytes;
}

}  // namespace nukc::io

#include "io/formats/choices.hpp"

#include "nukc/error.hpp"

namespace nukc::io {

void ask_to_choose(const Reading& reading, const std::vector<Choice>& choices) {
  std::string offers;
  std::string faults;
  for (const auto& [what, format, read, columns] : choices) {
    Reading trial = reading;
    trial.options.format = format;
    trial.options.columns = columns;
    try {
      read(trial);
      offers += fmt::format("{}--format {}{}{} for {}", offers.empty() ? "; pass " : ", or ", format,
                            columns.empty() ? "" : " --columns ", columns, what);
    } catch (const InputError& error) {
      const std::string_view fault = std::string_view(error.what()).substr(reading.name.size() + 2);
      faults += fmt::format(". As {} it has a fault: {}", what, fault);
    }
  }
  reading.fail("this table can be read in several ways{}{}", offers, faults);
}

}  // namespace nukc::io

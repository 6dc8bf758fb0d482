// Writes the LV2's manifest, description and presets into the present folder.
extern "C" void lv2_generate_ttl(const char* basename); // NOLINT(readability-identifier-naming): DPF's name

int main() { lv2_generate_ttl("Smolder"); }

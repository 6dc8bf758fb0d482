// What DPF needs to know at compile time. Hosts find a saved plug-in by these ids, so they never change.
#pragma once

#define DISTRHO_PLUGIN_BRAND "Smolder"
#define DISTRHO_PLUGIN_NAME "Smolder"
#define DISTRHO_PLUGIN_URI "urn:smolder:saturator"
#define DISTRHO_PLUGIN_CLAP_ID "app.smolder.saturator"

#define DISTRHO_PLUGIN_CLAP_FEATURES "audio-effect", "distortion", "stereo"
#define DISTRHO_PLUGIN_LV2_CATEGORY "lv2:DistortionPlugin"
#define DISTRHO_PLUGIN_VST3_CATEGORIES "Fx|Distortion|Stereo"

#define DISTRHO_PLUGIN_HAS_UI 0
#define DISTRHO_PLUGIN_IS_RT_SAFE 1
#define DISTRHO_PLUGIN_NUM_INPUTS 4
#define DISTRHO_PLUGIN_NUM_OUTPUTS 2
#define DISTRHO_PLUGIN_WANT_LATENCY 1
#define DISTRHO_PLUGIN_WANT_STATE 1
#define DISTRHO_PLUGIN_WANT_FULL_STATE 1

// DPF's CLAP has no programs.
#ifndef DISTRHO_PLUGIN_TARGET_CLAP
#define DISTRHO_PLUGIN_WANT_PROGRAMS 1
#endif

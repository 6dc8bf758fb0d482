// Puts C++ objects behind VST3's interfaces, which are tables of functions, and declares those that the headers lack.
#pragma once

#include <travesty/message.h>

#include <array>
#include <atomic>
#include <type_traits>
#include <utility>

namespace smolder::vst3 {

/** What all interfaces of one object share. */
class Unknown {
public:
  Unknown() = default;
  virtual ~Unknown() = default;
  Unknown(const Unknown&) = delete;
  Unknown& operator=(const Unknown&) = delete;

  virtual v3_result query(const uint8_t* iid, void** result) = 0;
  virtual uint32_t ref() = 0;
  virtual uint32_t unref() = 0;
};

/** An object that is made with `new`, and ends with its last reference. */
class Counted : public Unknown {
public:
  uint32_t ref() override { return ++references; }

  uint32_t unref() override {
    const uint32_t left = --references;
    if (left == 0) delete this;
    return left;
  }

private:
  std::atomic<uint32_t> references{1};
};

using Slot = void (*)();

/** What a pointer to an interface points at. */
struct Handle {
  const Slot* table;
  Unknown* unknown;
  void* object;
};

/** Results. On Windows the header's own are unsigned. In a list of methods, one stands for a method that always gives
 * it. */
constexpr v3_result accepted = V3_OK, declined = V3_FALSE;
constexpr auto notImplemented = static_cast<v3_result>(V3_NOT_IMPLEMENTED);
constexpr auto noInterface = static_cast<v3_result>(V3_NO_INTERFACE);
constexpr auto invalidArgument = static_cast<v3_result>(V3_INVALID_ARG);
constexpr auto internalError = static_cast<v3_result>(V3_INTERNAL_ERR);

template <auto Result> struct Thunk {
  static v3_result V3_API call() { return Result; }
};

/** No exception may reach the host. */
template <typename Object, typename Result, typename... Arguments, Result (Object::*Method)(Arguments...)>
struct Thunk<Method> {
  static Result V3_API call(Handle* self, Arguments... arguments) try {
    if constexpr (std::is_same_v<Object, Unknown>) return (self->unknown->*Method)(arguments...);
    else return (static_cast<Object*>(self->object)->*Method)(arguments...);
  } catch (...) {
    if constexpr (std::is_same_v<Result, v3_result>) return internalError;
    else return Result();
  }
};

/** An interface's own methods, in its order. All are of one class. */
template <auto... Methods> struct MethodList {};
template <auto... Methods> constexpr MethodList<Methods...> methods{};

/** One interface of an object. */
template <typename Interface> class Facet : Handle {
public:
  template <typename Object, auto... Methods>
  Facet(Unknown& owner, Object& target, MethodList<Methods...> /*list*/) : Handle{nullptr, &owner, &target} {
    static_assert(sizeof...(Methods) * sizeof(Slot) >= sizeof(Interface));
    static const auto slots = tableOf<&Unknown::query, &Unknown::ref, &Unknown::unref, Methods...>();
    table = slots.data();
  }

  Interface** handle() { return reinterpret_cast<Interface**>(static_cast<Handle*>(this)); }

private:
  template <auto... Methods> static std::array<Slot, sizeof...(Methods)> tableOf() {
    return {reinterpret_cast<Slot>(&Thunk<Methods>::call)...};
  }
};

using Interfaces = std::initializer_list<std::pair<const uint8_t*, void*>>;

/** Answers a `query`. */
inline v3_result findInterface(Unknown& object, const Interfaces& interfaces, const uint8_t* iid, void** result) {
  *result = nullptr;
  for (const auto& [id, handle] : interfaces)
    if (v3_tuid_match(id, iid)) *result = handle;
  if (*result != nullptr) object.ref();
  return *result != nullptr ? accepted : noInterface;
}

/** Another interface of the other side's object, or null. The caller releases it. */
template <typename Interface, typename From> Interface** query(From** object, const v3_tuid iid) {
  Interface** result = nullptr;
  return object != nullptr && v3_cpp_obj_query_interface(object, iid, &result) == V3_OK ? result : nullptr;
}

/** Lets a host edit parameters that cannot be automated. Ardour leaves those out of a plug-in that lacks it. */
struct HostEditing {
  v3_result(V3_API* begin)(void* self, v3_param_id);
  v3_result(V3_API* end)(void* self, v3_param_id);
};
constexpr v3_tuid hostEditingIid = V3_ID(0xC1271208, 0x70594098, 0xB9DD34B3, 0x6BB0195E);

/** A host tells the track's name through it. */
struct TrackListener {
  v3_result(V3_API* setInfo)(void* self, v3_attribute_list**);
};
constexpr v3_tuid trackListenerIid = V3_ID(0x0F194781, 0x8D984ADA, 0xBBA0C1EF, 0xC011D8D0);
constexpr const char* trackNameKey = "channel name";

/** What a host says about a state's stream. */
struct StreamAttributes {
  v3_result(V3_API* getFileName)(void* self, v3_str_128);
  v3_attribute_list**(V3_API* getAttributes)(void* self);
};
constexpr v3_tuid streamAttributesIid = V3_ID(0xD6CE2FFC, 0xEFAF4B8C, 0x9E74F1BB, 0x12DA44B4);
constexpr const char* stateTypeKey = "StateType";
constexpr const char* projectStateType = "Project";

} // namespace smolder::vst3

/* Windows.UI.ViewManagement.UISettings, which Wine 8 lacks. Qt asks it for the accent colour. */
#include <windows.h>

static HRESULT query(void *self, REFIID interface_id, void **out) { *out = self; return S_OK; }
static ULONG count(void *self) { return 1; }
static HRESULT colour(void *self, int kind, DWORD *bgra) { *bgra = 0xD77800FF; return S_OK; }

static void *settings_methods[] = {query, count, count, NULL, NULL, NULL, colour};
static void *settings = settings_methods;
static HRESULT activate(void *self, void **out) { *out = &settings; return S_OK; }

static void *factory_methods[] = {query, count, count, NULL, NULL, NULL, activate};
static void *factory = factory_methods;
HRESULT DllGetActivationFactory(void *name, void **out) { *out = &factory; return S_OK; }

# The rules of the Makefile that configure writes.
EXTENSION = bin/$(GAP_ARCH)/fqslice.so
OBJECTS = $(patsubst $(SOURCE)/src/%.c,gen/%.o,$(wildcard $(SOURCE)/src/*.c))

all: $(EXTENSION) doc/manual.six

$(EXTENSION): $(OBJECTS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(GAP_LDFLAGS) -pthread $(OBJECTS) -o $@

gen/%.o: $(SOURCE)/src/%.c Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -fPIC -fvisibility=hidden -pthread -MMD -MP $(GAP_CPPFLAGS) -I$(HEADERS) -c $< -o $@

doc/manual.six: doc/fqslice.xml
	$(GAP) -q -A --quitonbreak $(SOURCE)/makedoc.g </dev/null >/dev/null

clean:
	rm -rf bin gen
	find doc -type f ! -name fqslice.xml -delete

.PHONY: all clean

-include $(OBJECTS:.o=.d)

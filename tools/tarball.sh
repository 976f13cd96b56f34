#!/usr/bin/env bash
# tarball.sh BUILD_FOLDER: packs what `cmake --install` gives, but with the program linked
# statically. Prints the name of the tarball.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
source "$root/tools/packages.sh"
source "$root/tools/standalone.sh"
build=$(readlink -f "$1")
static=$build/static
cores=$(getconf _NPROCESSORS_ONLN)

install_packages dpkg-dev xz-utils || fail "the tarball is made on Debian, and needs dpkg-dev"
debian_sources "$static/sources" fmtlib libzip

# build_static PACKAGE OPTION...
build_static() {
  quietly cmake -S "$static/sources/$1" -B "$static/$1" -DCMAKE_BUILD_TYPE=Release \
    -DBUILD_SHARED_LIBS=OFF -DCMAKE_INSTALL_PREFIX="$static" -DCMAKE_INSTALL_LIBDIR=lib "${@:2}"
  quietly cmake --build "$static/$1" --parallel "$cores" --target install
}
[[ -f $static/lib/libfmt.a ]] || build_static fmtlib -DFMT_{TEST,DOC}=OFF
[[ -f $static/lib/libzip.a ]] || build_static libzip -DBUILD_{TOOLS,REGRESS,EXAMPLES,DOC}=OFF \
  -DENABLE_{GNUTLS,MBEDTLS,OPENSSL,BZIP2,LZMA,ZSTD}=OFF
quietly cmake --build "$build" --parallel "$cores" --target fatlife_static

name=fatlife-$(version_in "$build")-linux-$(uname -m)
rm -rf "${static:?}/$name"
quietly cmake --install "$build" --prefix "$static/$name"
cp "$build/fatlife_static" "$static/$name/bin/fatlife"
licences=$static/$name/share/doc/fatlife/licences
add_licences "$licences" "$static/sources" libc6 libstdc++6

# The LGPL of the C library asks that users can link the program with another, and get its source.
relink=$static/$name/share/fatlife/relink
mkdir "$relink"
find "$build/CMakeFiles/fatlife.dir" -name '*.o' -exec cp {} "$relink" \;
cp "$build/libfatlife.a" "$static"/lib/lib{fmt,zip}.a "$(c++ -print-file-name=libpugixml.a)" \
  "$(c++ -print-file-name=libz.a)" "$relink"
cat >>"$licences/README.txt" <<END

glibc is under the LGPL, and its source comes with this tarball as $name-glibc-source.tar.
To link the program with a C library of your own, run this in share/fatlife/relink:

c++ -static *.o libfatlife.a libfmt.a libzip.a libpugixml.a libz.a -pthread -o fatlife
END
glibc=$(source_of "$static/sources" libc6)
if source_archive "$static/sources" "${glibc/ /=}" "$build/$name-glibc-source.tar"; then
  echo "run: give out $build/$name-glibc-source.tar with the tarball" >&2
else
  echo "run: the source of $glibc is not to be had; get it before you give out the tarball" >&2
fi
tar -czf "$build/$name.tar.gz" --owner=0 --group=0 -C "$static" "$name"
echo "$build/$name.tar.gz"

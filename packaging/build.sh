#!/usr/bin/env bash
# Builds the packages into artifacts/. With arguments, only those: nuget, linux-x64, linux-arm64, win-x64.
# It needs the .NET SDK, dpkg-deb and zip.
set -euo pipefail
cd "$(dirname "$0")/.."
umask 022

version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)
artifacts=$PWD/artifacts
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$artifacts"

nuget() {
  for project in src/Marine.Router.Sdk src/Marine.Nmea src/Marine.Router.Testing src/Marine.Router packaging/template; do
    dotnet pack "$project" -c Release -o "$artifacts" --nologo -v quiet
  done
}

# Self-contained and ReadyToRun, without what only a debugger or another platform needs.
publish() {
  local rid=$1 folder=$2
  dotnet publish src/Marine.Router -c Release -r "$rid" --self-contained -p:PublishReadyToRun=true -o "$folder" --nologo -v quiet
  find "$folder"/plugins/*/runtimes -mindepth 1 -maxdepth 1 ! -name "$rid" ! -name "$([[ $rid = win-* ]] && echo win || echo unix)" -exec rm -r {} +
  rm -f "$folder"/{createdump,createdump.exe,libcoreclrtraceptprovider.so}
  find "$folder" -name '*.pdb' -delete
  find "$folder" -type f ! -name marine-router -exec chmod 644 {} +
}

# The manual and the example routes, with every file that the manual links to.
manual() {
  local folder=$1 page link pages
  mapfile -t pages < <(find README.md docs plugins/*/README.md -name '*.md')
  cp -r --parents routes "${pages[@]}" "$folder"
  for page in "${pages[@]}"; do
    while read -r link; do
      link=$(realpath -m --relative-to=. "$(dirname "$page")/$link")
      [[ ! -e $link || -e $folder/$link ]] || cp -r --parents "$link" "$folder"
    done < <(grep -oP '\]\(\K[^)#]+' "$page")
  done
}

archive() {
  local rid=$1 name=marine-router-$version-$1
  publish "$rid" "$work/$name"
  [[ $rid = win-* ]] || debian "$([ "$rid" = linux-x64 ] && echo amd64 || echo arm64)" "$work/$name"
  manual "$work/$name"
  cat LICENSE packaging/debian/bundled >"$work/$name/LICENSE"
  if [[ $rid = win-* ]]; then
    rm -f "$artifacts/$name.zip"
    (cd "$work" && zip -qr "$artifacts/$name.zip" "$name")
  else
    tar -C "$work" --owner=0 --group=0 -czf "$artifacts/$name.tar.gz" "$name"
  fi
}

debian() {
  local architecture=$1 program=$2 root=$work/debian-$1 from=packaging/debian
  local doc=$root/usr/share/doc/marine-router maintainer=${MAINTAINER:-The Marine Router authors <maintainers@marine-router.invalid>}
  install -d "$root"/{DEBIAN,etc/marine-router/plugins,usr/bin,usr/lib,usr/share/man/man1} "$doc"
  cp -r "$program" "$root/usr/lib/marine-router"
  ln -s ../lib/marine-router/marine-router "$root/usr/bin/marine-router"
  ln -s /etc/marine-router/plugins "$root/usr/lib/marine-router/drop-in"
  install -m 644 $from/routes.yaml "$root/etc/marine-router/routes.yaml"
  install -D -m 644 $from/marine-router.service "$root/lib/systemd/system/marine-router.service"
  install -D -m 644 $from/completion.bash "$root/usr/share/bash-completion/completions/marine-router"
  install -D -m 644 $from/lintian-overrides "$root/usr/share/lintian/overrides/marine-router"
  install -D -m 644 -t "$doc/examples" routes/* packaging/monitoring/{alerts.yml,dashboard.json}
  manual "$doc"
  rm -r "$doc/routes" && ln -s examples "$doc/routes"
  ln -sf copyright "$doc/LICENSE"
  gzip -9n <$from/marine-router.1 >"$root/usr/share/man/man1/marine-router.1.gz"
  cat LICENSE $from/bundled >"$doc/copyright"
  printf 'marine-router (%s) stable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' "$version" "$version" "$maintainer" "$(date -R)" | gzip -9n >"$doc/changelog.gz"

  install -m 755 -t "$root/DEBIAN" $from/{postinst,prerm,postrm}
  echo /etc/marine-router/routes.yaml >"$root/DEBIAN/conffiles"
  (cd "$root" && find lib usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
  printf 'Package: marine-router\nVersion: %s\nArchitecture: %s\nMaintainer: %s\nInstalled-Size: %s\n' \
    "$version" "$architecture" "$maintainer" "$(du -sk "$root" | cut -f1)" | cat - $from/control >"$root/DEBIAN/control"
  dpkg-deb --root-owner-group -Zxz -z2 --build "$root" "$artifacts/marine-router_${version}_$architecture.deb" >/dev/null
}

(($#)) || set -- nuget linux-x64 linux-arm64 win-x64
for target; do
  case $target in
    nuget) nuget ;;
    linux-x64 | linux-arm64 | win-x64) archive "$target" ;;
    *) echo "usage: $0 [nuget] [linux-x64] [linux-arm64] [win-x64]" >&2 && exit 2 ;;
  esac
done
ls -1 "$artifacts"

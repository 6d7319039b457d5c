#!/usr/bin/env bash
# Uses what build.sh has left in artifacts/, as a user would. With arguments, only those: deb, arm64, archive, tool, clone, template.
# `deb` needs root and lintian, and installs into a throw-away copy of this system. `arm64` needs qemu-user and libstdc++6-arm64-cross.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && pwd)
artifacts=$repository/artifacts
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' "$repository/Directory.Build.props")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cat >routes.yaml <<'END'
endpoints: { log: { type: file, path: boat.log }, out: { type: stdio } }
routes: { r: { from: log, steps: [checksum: require, filter: HDT], to: out } }
END
printf '%s\n' "\$SDDPT,12.5,0.3*62" "\$HEHDT,87.0,T*10" "\$HEHDT,88.0,T*10" >boat.log

routes_a_log() { [ "$("$@" run "$work/routes.yaml" 2>"$work/log")" = $'$HEHDT,87.0,T*10\r' ] || { cat "$work/log" >&2 && false; }; }
quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && false; }; }

# Runs inside the throw-away system.
install_upgrade_and_purge() {
  export PATH=/usr/sbin:/usr/bin:/sbin:/bin
  unset DOTNET_ROOT
  rm -rf /usr/bin/dotnet /usr/share/dotnet /usr/lib/dotnet
  quietly dpkg -i "$work/old.deb"
  id -nG marine-router | grep -qw dialout
  test -L /etc/systemd/system/multi-user.target.wants/marine-router.service
  routes_a_log marine-router
  quietly setpriv --reuid marine-router --regid marine-router --init-groups marine-router check /etc/marine-router/routes.yaml
  ! command -v systemd-analyze >/dev/null || quietly systemd-analyze verify marine-router.service

  echo '# Edited.' >>/etc/marine-router/routes.yaml
  quietly dpkg -i "$work/new.deb"
  grep -q Edited /etc/marine-router/routes.yaml
  routes_a_log marine-router

  quietly dpkg --purge marine-router
  test -z "$(find /etc /usr/bin /usr/lib /usr/share/{doc,man} /lib/systemd /var/lib -maxdepth 4 -name 'marine-router*')$(getent passwd marine-router)"
}

deb() {
  cp "$artifacts/marine-router_${version}_amd64.deb" old.deb
  lintian --allow-root --fail-on error old.deb
  dpkg-deb -R old.deb new
  sed -i 's/^Version: .*/&+1/' new/DEBIAN/control
  quietly dpkg-deb -Znone --build new new.deb
  mkdir layers root
  export work
  export -f install_upgrade_and_purge routes_a_log quietly
  # shellcheck disable=SC2016
  unshare --mount --net --pid --fork bash -euc '
    mount -t tmpfs none layers && mkdir layers/{upper,work}
    mount -t overlay none -o lowerdir=/,upperdir=layers/upper,workdir=layers/work root
    mount -t proc none root/proc && mount --rbind /dev root/dev && mkdir -p "root$work" && mount --bind . "root$work"
    chroot root bash -euo pipefail -c install_upgrade_and_purge'
}

arm64() {
  dpkg-deb -x "$artifacts/marine-router_${version}_arm64.deb" arm64
  routes_a_log qemu-aarch64 -L /usr/aarch64-linux-gnu arm64/usr/bin/marine-router
}

# The reference names every component, and the examples' cases use most of them.
archive() {
  tar -xf "$artifacts/marine-router-$version-linux-x64.tar.gz" --one-top-level=archive --strip-components=1
  env -i archive/marine-router plugins --markdown | diff - archive/docs/reference.md
  quietly env -i archive/marine-router test archive/routes/*.yaml
}

tool() {
  quietly dotnet tool install Marine.Router --tool-path tool --source "$artifacts"
  routes_a_log tool/marine-router
}

clone() {
  git clone -q "file://$repository" clone
  routes_a_log dotnet run --project clone/src/Marine.Router -c Release --
}

template() {
  # A cache of its own, so that no earlier build of the same version stands in for this one.
  local -x NUGET_PACKAGES=$work/packages
  quietly dotnet new install "$artifacts/Marine.Router.Templates.$version.nupkg" --debug:custom-hive "$work/hive"
  quietly dotnet new marine-plugin -n Shoal --packages "$artifacts" --debug:custom-hive "$work/hive"
  quietly dotnet new classlib -n Margins --debug:custom-hive "$work/hive"
  echo 'namespace Margins; public static class Margin { public static double Over(double metres) => metres + 1; }' >Margins/Class1.cs
  quietly dotnet test Shoal
  grep -q 'Passed: *1,' log

  quietly dotnet add Shoal/src reference Margins
  sed -i 's/options.Metres/Margins.Margin.Over(options.Metres)/' Shoal/src/MinDepth.cs
  quietly dotnet publish Shoal/src -o plugins/Shoal
  tar -xf "$artifacts/marine-router-$version-linux-x64.tar.gz" --one-top-level=router --strip-components=1
  ln -s "$work/plugins" router/drop-in
  [ "$(printf '%s\n' "\$SDDPT,2.0,0" "\$SDDPT,3.0,0" | router/marine-router run Shoal/routes.yaml 2>log)" = $'$SDDPT,3.0,0\r' ]
}

(($#)) || set -- deb arm64 archive tool clone template
for trial; do
  case $trial in
    deb | arm64 | archive | tool | clone | template) ;;
    *) echo "usage: $0 [deb] [arm64] [archive] [tool] [clone] [template]" >&2 && exit 2 ;;
  esac
  "$trial"
  echo "$trial: good"
done

#!/bin/bash
# build-disks.sh DEBS LINUX RELEASE OUT: makes root.ext4 and the initrd that mounts it.
# The packages' own scripts would take many minutes under emulation, so they are not run. What the
# jobs need of them is done here.
set -euo pipefail
debs=$1 linux=$2 release=$3 out=$4
here=$(dirname "$0")

# The files of some modules and of all that they need, in the order to load them.
module_files() {
  modprobe --dirname "$linux" --set-version "$release" --show-depends --all "$@" |
    awk '$1 == "insmod" && !seen[$2]++ { print $2 }'
}

# dpkg is told of each package, so that it can resolve the dependencies of one that a job installs.
unpack_packages() {
  local folder deb name dpkg=root/var/lib/dpkg
  mkdir -p "$dpkg"/{info,updates}
  for folder in bin sbin lib; do
    mkdir -p "root/usr/$folder"
    ln -s "usr/$folder" "root/$folder"
  done
  echo 1 >"$dpkg/info/format"
  for deb in "$debs"/*.deb; do
    name=$(dpkg-deb --field "$deb" Package)
    [ "$(dpkg-deb --field "$deb" Multi-Arch)" != same ] || name+=:arm64
    dpkg-deb --fsys-tarfile "$deb" |
      tar --extract --verbose --keep-directory-symlink --directory root |
      sed 's|^\./$|/.|; s|^\./|/|; s|/$||' >"$dpkg/info/$name.list"
    printf '%s\nStatus: install ok installed\n\n' "$(dpkg-deb --field "$deb")" >>"$dpkg/status"
  done
  rm -rf root/usr/share/{doc,man,locale}
}

configure_packages() {
  local stack
  # systemd-sysusers adds the rest at boot, including the groups that udev's stock rules name.
  printf 'g %s -\n' input kvm render sgx >root/usr/lib/sysusers.d/udev-groups.conf
  cp root/usr/share/base-passwd/passwd.master root/etc/passwd
  cp root/usr/share/base-passwd/group.master root/etc/group
  cp root/usr/share/libc-bin/nsswitch.conf root/etc
  # chfn, su and runuser refuse to work without these.
  for stack in auth account password session session-noninteractive; do
    echo "${stack%-*} required pam_unix.so" >"root/etc/pam.d/common-$stack"
  done
  ln -s mawk root/usr/bin/awk
  ln -s which.debianutils root/usr/bin/which
  ln -s ../lib/jvm/default-java/bin/java root/usr/bin/java
  rm -rf root/var/{run,lock}
  ln -s /run root/var/run
  ln -s /run/lock root/var/lock
  echo virtual-pi >root/etc/hostname
  echo "127.0.0.1 localhost virtual-pi" >root/etc/hosts
  # Empty rather than absent, or systemd takes it for a first boot and enables every unit.
  : >root/etc/machine-id
}

install_units() {
  local unit
  cp "$here/job.service" root/etc/systemd/system
  # These would rebuild their caches on every boot, since the disk forgets.
  for unit in ldconfig systemd-hwdb-update systemd-journal-catalog-update; do
    ln -s /dev/null "root/etc/systemd/system/$unit.service"
  done
}

install_modules() {
  local file
  for file in $(module_files gpio-sim sim-ads1115 sim-mcp3008 sim-outputs i2c-dev ti-ads1015 softdog autofs4) \
    "$linux/lib/modules/$release"/modules.{order,builtin,builtin.modinfo}; do
    install -D --mode=644 "$file" "root${file#"$linux"}"
  done
  depmod --basedir root "$release"
}

# Debian's kernel has the disk's driver and its file system as modules.
make_initrd() {
  local file
  install -D root/bin/busybox initrd/bin/busybox
  ln -s busybox initrd/bin/sh
  install "$here/init" initrd/init
  for file in $(module_files virtio_mmio virtio_blk virtio_console crc32c_generic ext4); do
    cp "$file" initrd
    basename "$file" >>initrd/load-order
  done
  (cd initrd && find . | cpio --quiet --create --format=newc) >"$out/initrd"
}

unpack_packages
configure_packages
install_units
install_modules
make_initrd
mke2fs -q -t ext4 -d root "$out/root.ext4" 1G >/dev/null

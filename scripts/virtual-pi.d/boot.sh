#!/bin/bash
# boot.sh IMAGE JOB_DISK CONSOLE_LOG: boots the guest once, with no network, and prints its report.
# The report has a port of its own, so that no kernel message can land in the middle of a line.
set -euo pipefail
image=$1 job_disk=$2 console_log=$3

# In the foreground, or Ctrl-C would not reach QEMU. The snapshot gives each job a fresh disk.
exec timeout --foreground --kill-after=10 "${PUMPCTL_VPI_TIMEOUT:-3000}" qemu-system-aarch64 \
  -machine virt -cpu cortex-a72 -smp 1 -m 1024 -accel tcg \
  -nodefaults -nic none -display none -no-reboot \
  -kernel "$image/kernel" -initrd "$image/initrd" \
  -append "console=ttyAMA0 quiet panic=-1 systemd.unit=job.service" \
  -serial "file:$console_log" \
  -chardev stdio,id=report -device virtio-serial-device -device virtconsole,chardev=report \
  -drive "if=none,id=root,format=raw,snapshot=on,file=$image/root.ext4" \
  -device virtio-blk-device,drive=root,serial=root \
  -drive "if=none,id=job,format=raw,readonly=on,file=$job_disk" \
  -device virtio-blk-device,drive=job,serial=job \
  </dev/null

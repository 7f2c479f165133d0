#!/usr/bin/env bash
# Records an OpenGL program running on Zink over lavapipe, under the Khronos validation layers.
#
#   test/tools/record-zink.sh FOLDER NAME SECONDS PROGRAM [ARGUMENT...]
#
# It writes FOLDER/NAME.jsonl, the capture, and FOLDER/NAME.layers.txt, the VUIDs that the layers reported in that run.
# Needs the Debian packages gfxreconstruct, vulkan-validationlayers, mesa-vulkan-drivers, libgl1-mesa-dri and xvfb.
set -euo pipefail
folder=$1 name=$2 seconds=$3
shift 3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$folder"

cat >"$work/vk_layer_settings.txt" <<END
khronos_validation.log_filename = $work/layers.log
khronos_validation.debug_action = VK_DBG_LAYER_ACTION_LOG_MSG
khronos_validation.report_flags = error
END

lavapipe=(/usr/share/vulkan/icd.d/lvp_icd.*.json)
# Programs that never end are stopped by `timeout`, so the capture is flushed after every call.
xvfb-run -a env \
  LIBGL_ALWAYS_SOFTWARE=1 MESA_LOADER_DRIVER_OVERRIDE=zink GALLIUM_DRIVER=zink \
  VK_ICD_FILENAMES="${lavapipe[0]}" VK_LAYER_SETTINGS_PATH="$work" \
  VK_INSTANCE_LAYERS=VK_LAYER_LUNARG_gfxreconstruct:VK_LAYER_KHRONOS_validation \
  GFXRECON_CAPTURE_FILE="$work/$name.gfxr" GFXRECON_CAPTURE_FILE_TIMESTAMP=false GFXRECON_CAPTURE_FILE_FLUSH=true \
  timeout "$seconds" "$@" >"$work/program.log" 2>&1 || [ $? -eq 124 ] || { tail "$work/program.log" >&2; exit 1; }

gfxrecon-convert --output "$folder/$name.jsonl" "$work/$name.gfxr" >/dev/null
cat "$work"/*.log | { grep -o 'VUID-[A-Za-z0-9_:.-]*[A-Za-z0-9]' || true; } | sort -u >"$folder/$name.layers.txt"
echo "$name: $(wc -l <"$folder/$name.jsonl") lines; the layers reported $(wc -l <"$folder/$name.layers.txt") VUIDs"

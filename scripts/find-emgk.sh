# shellcheck shell=bash disable=SC2034
# For other scripts to source. Sets the array emgk to the command in EMGK, or else to a fresh build of $repository.
if [[ -n ${EMGK:-} ]]; then
  emgk=("$EMGK")
else
  dotnet build "${repository:?}/src/Emgk.Cli" --configuration Release --nologo --verbosity quiet \
    --disable-build-servers >&2
  emgk=(dotnet "$repository/src/Emgk.Cli/bin/Release/net10.0/emgk.dll")
fi

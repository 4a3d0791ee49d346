import webpack from "webpack";

/** A webpack plugin that adds to functions.json what its generator does not emit. */
export function completeMetadata(file) {
  return (compiler) => {
    compiler.hooks.thisCompilation.tap("completeMetadata", (compilation) => {
      compilation.hooks.processAssets.tap("completeMetadata", (assets) => {
        if (assets[file])
          compilation.updateAsset(file, new webpack.sources.RawSource(completed(assets[file].source())));
      });
    });
  };
}

/** Without this flag a range that holds one error cell never reaches the function, which could have named the cell. */
export function completed(json) {
  return JSON.stringify({ allowErrorForDataTypeAny: true, ...JSON.parse(json) }, null, 2);
}

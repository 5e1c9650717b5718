// Every run checks the same cases. Set PROPERTY_SEED to explore others.
require('fast-check').configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 141) });

// The tables that an empty workbench offers. They are large, so this is imported only for one without data.
import marmello77 from "../../data/marmello77.csv?gzip";
import airports from "../../node_modules/vega-datasets/data/airports.csv?gzip";
import birdstrikes from "../../node_modules/vega-datasets/data/birdstrikes.csv?gzip";
import flights from "../../node_modules/vega-datasets/data/flights-airport.csv?gzip";
import type {Sample} from "./parts/welcome.js";

export const SAMPLES: readonly Sample[] = [
  {
    title: "Bird strikes",
    line: "10,000 collisions with aircraft, by airport, model and operator, from 1990 to 2002.",
    credit: "U.S. Federal Aviation Administration, by way of vega-datasets",
    file: {name: "birdstrikes.csv", gzip: birdstrikes},
    preset: {}
  },
  {
    title: "Flights",
    line: "5,366 routes among U.S. airports in 2008, with a weight, and names from a second file.",
    credit: "U.S. Bureau of Transportation Statistics and Data.gov, by way of vega-datasets",
    file: {name: "flights-airport.csv", gzip: flights},
    nodes: {way: "airport", name: "airports.csv", gzip: airports},
    preset: {ways: ["origin", "destination"], modes: {airport: ["origin", "destination"]}}
  },
  {
    title: "Mammals and plants",
    line: "72 interactions of 9 mammals with 34 plants: small enough to follow by eye.",
    credit: "Marco Mello and Renata Muylaert",
    file: {name: "marmello77.csv", gzip: marmello77},
    preset: {ways: ["an", "pl", "R"]}
  }
];

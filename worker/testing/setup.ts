import { prepareResources } from "../../scripts/resources.js";

export default async function setup() {
  await prepareResources();
}

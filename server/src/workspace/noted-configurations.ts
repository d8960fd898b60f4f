// Remembers every .aliascope.yml that a search or a check has come upon.

import { Configurations, type Configuration } from "./configuration";

export class NotedConfigurations extends Configurations {
  readonly found = new Set<Configuration>();

  override async governing(folder: string): Promise<Configuration | null> {
    const configuration = await super.governing(folder);
    if (configuration) this.found.add(configuration);
    return configuration;
  }
}

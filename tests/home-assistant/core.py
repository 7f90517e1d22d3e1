"""core.py FOLDER BROKER_PORT HTTP_PORT: Home Assistant with its MQTT integration and REST API.

The `hass` command would also want the web front end, and call out to the internet. This starts the
same core on loopback alone, logs warnings to standard error, and leaves a token in FOLDER/token.
"""
import asyncio
import logging
import sys
from pathlib import Path

from homeassistant import auth, bootstrap, config_entries, core, loader
from homeassistant.setup import async_setup_component

# Where it loads several platforms at once for a first discovery, it may warn of a race of its own.
COMPONENTS = ["homeassistant", "http", "api",
              "binary_sensor", "button", "event", "light", "notify", "text"]


async def add_broker(hass: core.HomeAssistant, port: int) -> None:
    """Fills in the form that a user would."""
    flow = await hass.config_entries.flow.async_init("mqtt", context={"source": "user"})
    result = await hass.config_entries.flow.async_configure(
        flow["flow_id"], {"broker": "127.0.0.1", "port": port})
    if result["type"] != "create_entry":
        sys.exit(f"the MQTT integration was not set up: {result}")


async def main(folder: Path, broker_port: int, http_port: int) -> None:
    config = {"http": {"server_host": "127.0.0.1", "server_port": http_port}}
    (folder / "configuration.yaml").touch()
    hass = core.HomeAssistant(str(folder))
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = config_entries.ConfigEntries(hass, config)
    await bootstrap.async_load_base_functionality(hass)
    hass.auth = await auth.auth_manager_from_config(hass, [], [])
    for component in [*COMPONENTS, *hass.config_entries.async_domains()]:
        if not await async_setup_component(hass, component, config):
            sys.exit(f"{component} was not set up")
    if not hass.config_entries.async_entries("mqtt"):
        await add_broker(hass, broker_port)

    user = await hass.auth.async_create_system_user("test", group_ids=["system-admin"])
    token = hass.auth.async_create_access_token(await hass.auth.async_create_refresh_token(user))
    (folder / "token").write_text(token, encoding="ascii")
    await hass.async_run()


if __name__ == "__main__":
    logging.basicConfig(level=logging.WARNING)
    asyncio.run(main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])))
